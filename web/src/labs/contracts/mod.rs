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
mod vectors;

use std::cell::Cell;

use cardlab_core::Diagnostic;
use cardlab_core::contract::Profile;
use cardlab_core::labs::contracts::{ContractsSetup, History, Moment};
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
    /// The name of an applet that the user has opened, until they ask the card for anything.
    type Layout = Option<String>;

    const OPENS: &'static str = "CAP files, export files or contracts";
    const COLUMNS: &'static [&'static str] = &["Change", "Stage"];

    fn layout(
        scenario: &Scenario<ContractsSetup>,
        history: &History,
        previous: Option<&Traced<Self>>,
    ) -> Option<String> {
        let (name, applet) = scenario.setup.contract.0.last()?;
        let is_requested = history.changes.iter().any(|change| change.applet.name == *name);
        let has_gone_on =
            previous.is_some_and(|it| it.layout.is_none() || it.changes.len() != history.changes.len());
        let is_own = scenario.attachments.get(&applet.file).is_some() && !scenario.is_set_work();
        if is_own && !is_requested && !has_gone_on { Some(name.clone()) } else { None }
    }

    fn timeline(history: &Traced<Self>, timeline: Timeline) -> Timeline {
        // The ticks have one colour, so that they do not give a prediction away.
        let ends = || history.ends.iter().copied();
        timeline.marks(Tone::Accent, ends()).jump("Next decision", 'd', ends())
    }

    fn status(history: &Traced<Self>, step: usize) -> Status {
        // The decision on the last request would pass for one on the file that was just opened.
        if let Some(name) = &history.layout
            && step == history.last_step()
        {
            return Status::new(Tone::Plain, "On the shelf").detail(format!("{name} is not installed yet"));
        }
        let Some((change_trace, moment)) = history.at(step) else {
            let shelf = count(history.shelf.applets.len(), "applet");
            return Status::new(Tone::Plain, "Empty card").detail(format!("{shelf} on the shelf"));
        };
        let status = match (moment, change_trace.is_accepted()) {
            (Moment::Outcome, true) => Status::new(Tone::Good, "Accepted"),
            (Moment::Outcome, false) => Status::new(Tone::Bad, "Refused"),
            _ => Status::new(Tone::Accent, "Checking"),
        };
        let on_card = count(change_trace.committed_at(moment).installed_applets().count(), "applet");
        status.subject(change_trace.change.to_string()).detail(format!("{on_card} on the card"))
    }

    fn view(stage: &Stage) -> Html {
        html! { <panes::Panes stage={stage.clone()} /> }
    }

    fn open(
        files: Vec<OpenedFile>,
        current: &Scenario<ContractsSetup>,
    ) -> Result<Scenario<ContractsSetup>, Diagnostic> {
        let scenario = current.opening(paths_and_bytes(files))?;
        let (before, after) = (&current.setup.contract.0, &scenario.setup.contract.0);
        let changed: Vec<usize> =
            (0..after.len()).filter(|&index| before.get(index) != after.get(index)).collect();
        JUST_OPENED.set(if let [only] = changed[..] { Some(only) } else { None });
        Ok(scenario)
    }

    /// The newcomer is meant for the card as the requests so far leave it.
    fn step_after_opening() -> usize {
        if JUST_OPENED.get().is_some() { usize::MAX } else { 0 }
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
