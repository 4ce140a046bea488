//! The Contracts lab's page.

mod actions;
mod bytes;
mod card;
mod claim;
mod editor;
mod graph;
mod installer;
mod links;
mod matrix;
mod order;
mod panes;
mod policy;
mod shelf;
mod steps;

use std::cell::Cell;

use cardlab_core::Diagnostic;
use cardlab_core::contract::Profile;
use cardlab_core::labs::contracts::{ContractsSetup, History, Moment, with_files};
use cardlab_core::labs::subject::SortedFiles;
use cardlab_core::scenario::Scenario;
use cardlab_core::text::count;

use crate::browser::paths_and_bytes;
use crate::shell::prelude::*;

pub struct ContractsPage;

type Stage = crate::shell::Stage<ContractsPage>;
type Props = StageProps<ContractsPage>;

thread_local! {
    /// The place on the shelf of a file that was just opened, whose contract is shown at once.
    static JUST_OPENED: Cell<Option<usize>> = const { Cell::new(None) };
}

impl Page for ContractsPage {
    type Lab = ContractsSetup;
    type Layout = ();

    const OPENS: &'static str = "CAP files and export files";
    const COLUMNS: &'static [&'static str] = &["Change", "Stage"];

    fn layout(_: &Scenario<ContractsSetup>, _: &History, _: Option<&Traced<Self>>) {}

    fn timeline(history: &Traced<Self>, timeline: Timeline) -> Timeline {
        // The ticks have one colour, so that they do not give a prediction away.
        let ends = || history.ends.iter().copied();
        timeline.marks(Tone::Accent, ends()).jump("Next decision", 'd', ends())
    }

    fn status(history: &Traced<Self>, step: usize) -> Status {
        let Some((change_trace, moment)) = history.at(step) else {
            let shelf = count(history.shelf.applets.len(), "applet");
            return Status::new(Tone::Plain, "Empty card").detail(format!("{shelf} on the shelf"));
        };
        let status = match (moment, change_trace.is_accepted()) {
            (Moment::Outcome, true) => Status::new(Tone::Good, "Accepted"),
            (Moment::Outcome, false) => Status::new(Tone::Bad, "Refused"),
            _ => Status::new(Tone::Accent, "Checking"),
        };
        let on_card = count(change_trace.committed_at(moment).residents().count(), "applet");
        status.subject(change_trace.change.to_string()).detail(format!("{on_card} on the card"))
    }

    fn view(stage: &Stage) -> Html {
        html! { <panes::Panes stage={stage.clone()} /> }
    }

    fn open(
        files: Vec<OpenedFile>,
        current: &Scenario<ContractsSetup>,
    ) -> Result<Scenario<ContractsSetup>, Diagnostic> {
        let sorted_files = SortedFiles::sort(paths_and_bytes(files));
        let scenario = with_files(&sorted_files, current)?;
        JUST_OPENED.set((sorted_files.packages.len() == 1).then(|| current.setup.contract.len()));
        Ok(scenario)
    }

    fn toolbar(stage: &Stage) -> Html {
        let set_profile = stage.callback(|stage, is_paper| {
            stage.edit(|it| it.setup.set_profile(if is_paper { Profile::Paper } else { Profile::Growing }));
        });
        html! {<>
            <Checkbox label="Pause at decisions" checked={stage.breakpoints.contains(&actions::DECISION)}
                on_change={stage.callback(|stage, _| stage.toggle_breakpoint(actions::DECISION))} />
            <Checkbox label="Paper's profile" checked={stage.setup().profile == Profile::Paper}
                disabled={stage.is_locked("profile")} on_change={set_profile} />
        </>}
    }

    fn row(history: &Traced<Self>, step: usize) -> Vec<String> {
        let Some((change_trace, moment)) = history.at(step) else { return vec![String::new(); 2] };
        vec![change_trace.change.to_string(), installer::title(change_trace.stage_at(moment)).to_owned()]
    }

    fn breakpoint_at(history: &Traced<Self>, step: usize) -> Option<u64> {
        history.ends.binary_search(&step).ok().map(|_| actions::DECISION)
    }
}
