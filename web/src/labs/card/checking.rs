//! The model check of a large card, which the worker makes.

use cardlab_core::labs::card::{CardSetup, ModelCheck};
use cardlab_core::limits;
use cardlab_core::os::{self, Report};
use cardlab_core::scenario::from_toml;
use serde::{Deserialize, Serialize};

use super::Stage;
use crate::labs::Request;
use crate::shell::prelude::*;
use crate::worker::{Job, Reporter, use_job};

const COMMANDS_PER_PROGRESS: usize = 50_000;

#[derive(Serialize, Deserialize)]
pub struct CheckJob {
    card_text: String,
}

impl Job for CheckJob {
    type Item = Report;

    fn into_request(self) -> impl Serialize {
        Request::Check(self)
    }

    fn run(self, out: &Reporter<Report>) {
        let card = from_toml::<CardSetup>(&self.card_text).ok().and_then(|setup| setup.card().ok());
        let card = card.expect("the page sends only cards that it has built itself");
        let bound = usize::try_from(os::check_bound(&card)).unwrap_or(0);
        let mut tried = 0_usize;
        out.send(&os::check_with(&card, limits::MODEL_STATES, |machine, input| {
            tried += 1;
            if tried.is_multiple_of(COMMANDS_PER_PROGRESS) {
                out.progress(tried, bound);
            }
            card.respond(machine, input).0
        }));
    }
}

/// Finishes the stage's check if it is not done yet, and gives its progress to draw.
#[hook]
pub fn use_background_check(stage: &Stage) -> Html {
    let job = use_job::<CheckJob>();
    let started_for = use_mut_ref(|| None::<Shared<ModelCheck>>);
    let check = Shared::from(stage.trace.check.clone());
    use_effect_with((check.clone(), job.items().is_empty()), {
        let stage = stage.clone();
        let job = job.clone();
        move |(check, _)| {
            if started_for.replace(Some(check.clone())).as_ref() != Some(check) {
                match check.report() {
                    Some(_) => job.clear(),
                    None => job.start(CheckJob { card_text: stage.setup().card_text() }),
                }
            } else if let Some(report) = job.items().first()
                && check.finish(report.clone())
            {
                // An empty edit draws the page again, and with it the verdict.
                stage.edit(|_| {});
                job.clear();
            }
        }
    });
    if check.report().is_some() { Html::default() } else { job.view("Checking") }
}
