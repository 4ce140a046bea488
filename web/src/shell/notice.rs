//! Messages to the user, each with its ways on.

use std::cell::RefCell;

use cardlab_core::Diagnostic;
use gloo::timers::callback::Timeout;

use super::Command;
use crate::shell::prelude::*;

const PASSING_MS: u32 = 7_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    tone: Tone,
    text: String,
    diagnostic: Option<Rc<Diagnostic>>,
    remedies: Vec<NoticeAction>,
    /// The link or file that could not be opened.
    pub(super) refused: Option<String>,
    is_standing: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NoticeAction {
    label: &'static str,
    command: Command,
}

impl NoticeAction {
    pub fn new(label: &'static str, command: Command) -> Self {
        Self { label, command }
    }
}

impl Notice {
    pub fn new(tone: Tone, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { tone, text, diagnostic: None, remedies: Vec::new(), refused: None, is_standing: false }
    }

    pub fn fault(diagnostic: Diagnostic) -> Self {
        Self { diagnostic: Some(Rc::new(diagnostic)), ..Self::new(Tone::Bad, "") }
    }

    /// `what` could not be opened, and the lab shows something else.
    pub fn refusal(what: impl Into<String>, diagnostic: Diagnostic) -> Self {
        Self { refused: Some(what.into()), ..Self::fault(diagnostic) }
    }

    #[must_use]
    pub fn offering(mut self, remedy: NoticeAction) -> Self {
        self.remedies.push(remedy);
        self
    }

    /// It is about the browser, and stays until it is dismissed.
    #[must_use]
    pub fn standing(self) -> Self {
        Self { is_standing: true, ..self }
    }

    pub(super) fn outlasts_the_work(&self) -> bool {
        self.is_standing
    }

    fn is_passing(&self) -> bool {
        !self.is_standing && !matches!(self.tone, Tone::Warn | Tone::Bad)
    }
}

thread_local! {
    static AUDIENCE: RefCell<Callback<Command>> = RefCell::default();
}

/// Shows a notice, from code that has no stage at hand.
pub fn announce(notice: Notice) {
    AUDIENCE.with_borrow(Callback::clone).emit(Command::Notify(notice));
}

pub(super) fn announce_to(run: Callback<Command>) {
    AUDIENCE.set(run);
}

#[derive(Properties, PartialEq)]
pub struct NoticesProps {
    pub notices: Vec<Notice>,
    pub run: Callback<Command>,
}

/// Faults take room of their own, and news that passes floats over the panes.
#[component]
pub fn Notices(NoticesProps { notices, run }: &NoticesProps) -> Html {
    let list = |is_passing: bool| -> Html {
        let notices = notices.iter().filter(|notice| notice.is_passing() == is_passing);
        notices.map(|notice| html! { <NoticeView notice={notice.clone()} {run} /> }).collect()
    };
    html! {
        <>
            <div class="notices">{list(false)}</div>
            <div class="toasts" aria-live="polite">{list(true)}</div>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct NoticeProps {
    notice: Notice,
    run: Callback<Command>,
}

#[component]
fn NoticeView(NoticeProps { notice, run }: &NoticeProps) -> Html {
    let dismiss = Command::Dismiss(notice.clone());
    use_effect_with((notice.is_passing(), dismiss.clone(), run.clone()), |(is_passing, dismiss, run)| {
        let (dismiss, run) = (dismiss.clone(), run.clone());
        let timer = is_passing.then(|| Timeout::new(PASSING_MS, move || run.emit(dismiss)));
        move || drop(timer)
    });
    let remedy = |NoticeAction { label, command }: &NoticeAction| {
        let command = command.clone();
        html! { <button type="button" class="small" onclick={run.reform(move |_| command.clone())}>{*label}</button> }
    };
    let remedies: Html = notice.remedies.iter().map(remedy).collect();
    html! {
        <div class={classes!("notice", notice.tone.class())} role={(!notice.is_passing()).then_some("alert")}>
            if let Some(diagnostic) = &notice.diagnostic {
                <DiagnosticView diagnostic={(**diagnostic).clone()} />
            } else {
                <div class="diagnostic"><Icon name={notice.tone.icon()} /><p>{rich_text(&notice.text)}</p></div>
            }
            {remedies}
            <IconButton icon={IconName::Close} label="Dismiss" onclick={run.reform(move |_| dismiss.clone())} />
        </div>
    }
}
