//! What one tab remembers of a lab across a reload, or a visit to another lab.

use std::collections::BTreeSet;
use std::rc::Rc;

use cardlab_core::scenario::{Lab, Scenario};
use gloo::utils::window;
use serde::{Deserialize, Serialize};

use super::{Moment, Work};

const FORMAT: u32 = 1;
/// Undo reaches back past a reload by so many changes, as far as they fit in so many bytes.
const UNDO_STEPS: usize = 20;
const UNDO_BYTES: usize = 512 * 1024;

/// The JSON under `cardlab.tab.LAB` in session storage.
#[derive(Default, Serialize, Deserialize)]
pub struct Tab {
    format: u32,
    pub(super) work: String,
    /// Leads back to the work, and has no step.
    pub(super) fragment: String,
    pub(super) step: usize,
    pub breakpoints: BTreeSet<u64>,
    /// The latest first.
    undo: Vec<Earlier>,
}

#[derive(Serialize, Deserialize)]
struct Earlier {
    step: usize,
    edited: bool,
    text: String,
}

impl Tab {
    pub(super) fn new<L: Lab>(work: &str, fragment: String, step: usize, undo: &[&Moment<L>]) -> Self {
        let mut bytes = 0;
        let earlier = |Moment { work, step }: &&Moment<L>| {
            let text = work.scenario.to_toml();
            bytes += text.len();
            (bytes <= UNDO_BYTES).then_some(Earlier { step: *step, edited: work.is_edited, text })
        };
        let undo = undo.iter().take(UNDO_STEPS).map_while(earlier).collect();
        Self { format: FORMAT, work: work.to_owned(), fragment, step, breakpoints: BTreeSet::new(), undo }
    }

    pub(super) fn load(lab: &str) -> Option<Self> {
        let json = window().session_storage().ok()??.get_item(&key(lab)).ok()??;
        serde_json::from_str(&json).ok().filter(|tab: &Self| tab.format == FORMAT)
    }

    pub(super) fn store(&self, lab: &str) {
        if let (Ok(Some(storage)), Ok(json)) = (window().session_storage(), serde_json::to_string(self)) {
            // An older state must not pass for this one.
            _ = storage.remove_item(&key(lab));
            _ = storage.set_item(&key(lab), &json);
        }
    }

    /// The oldest first.
    pub fn undo<L: Lab>(&self) -> Vec<Moment<L>> {
        let moment = |Earlier { step, edited, text }: &Earlier| {
            let scenario = Rc::new(Scenario::parse(text).ok()?);
            let work = Work {
                id: self.work.as_str().into(),
                scenario,
                is_edited: *edited,
                is_from_disk: false,
                link: None,
            };
            Some(Moment { work, step: *step })
        };
        self.undo.iter().rev().filter_map(moment).collect()
    }
}

fn key(lab: &str) -> String {
    format!("cardlab.tab.{lab}")
}
