//! Messages to the user, each with its ways on.

use std::cell::{Cell, RefCell};

use cardlab_core::Diagnostic;
use web_sys::{CustomEvent, Element, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::Command;
use crate::shell::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    tone: Tone,
    text: String,
    diagnostic: Option<Rc<Diagnostic>>,
    remedies: Vec<NoticeAction>,
    /// The link or file that could not be opened.
    pub(super) refused: Option<String>,
    is_standing: bool,
    serial: Serial,
}

/// Tells a notice that is given again from the one before it, which it equals.
#[derive(Clone, Copy, Debug)]
struct Serial(u32);

impl PartialEq for Serial {
    fn eq(&self, _: &Self) -> bool {
        true
    }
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
        let serial = Serial(NOTICES_MADE.replace(NOTICES_MADE.get() + 1));
        Self { tone, text, diagnostic: None, remedies: Vec::new(), refused: None, is_standing: false, serial }
    }

    /// Other work has taken the place of the user's, and `back` returns to that.
    pub fn kept(back: Command) -> Self {
        Self::new(Tone::Accent, "What you had before is kept under Recent work.")
            .offering(NoticeAction::new("Return to it", back))
    }

    /// What `web/scripts/offline.ts` has to say.
    pub fn new_release(event: &CustomEvent) -> Self {
        Self::new(Tone::Accent, event.detail().as_string().unwrap_or_default())
            .standing()
            .offering(NoticeAction::new("Reload", Command::Reload))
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
    static NOTICES_MADE: Cell<u32> = const { Cell::new(0) };
}

/// Shows a notice, from code that has no stage at hand.
pub fn announce(notice: Notice) {
    AUDIENCE.with_borrow(Callback::clone).emit(Command::Notify(notice));
}

pub(super) fn announce_to(run: Callback<Command>) {
    AUDIENCE.set(run);
}

#[derive(Properties)]
pub struct NoticesProps {
    pub notices: Vec<Notice>,
    pub step: usize,
    pub run: Callback<Command>,
}

impl PartialEq for NoticesProps {
    fn eq(&self, other: &Self) -> bool {
        self.notices == other.notices
            && newest(&self.notices) == newest(&other.notices)
            && (self.step == other.step || self.notices.is_empty())
            && self.run == other.run
    }
}

fn newest(notices: &[Notice]) -> Option<u32> {
    notices.iter().map(|notice| notice.serial.0).max()
}

/// Notices take room of their own, so they cover nothing. Mere news goes at the next step, and not after a
/// time, which would move the panes under the pointer.
#[component]
pub fn Notices(NoticesProps { notices, step, run }: &NoticesProps) -> Html {
    let (node, last_revealed) = (use_node_ref(), use_mut_ref(|| None));
    use_effect({
        let (node, newest) = (node.clone(), newest(notices));
        move || {
            if newest > *last_revealed.borrow() {
                last_revealed.replace(newest);
                reveal(&node);
            }
        }
    });
    let list = |is_passing: bool| -> Html {
        let notices = notices.iter().filter(|notice| notice.is_passing() == is_passing);
        let view = |notice: &Notice| {
            html! { <NoticeView key={notice.serial.0} notice={notice.clone()} step={*step} {run} /> }
        };
        notices.map(view).collect()
    };
    html! {
        <div class="notices" ref={node}>
            <div>{list(false)}</div>
            <div aria-live="polite">{list(true)}</div>
        </div>
    }
}

/// In a narrow window the page scrolls, and the notices are at its top.
fn reveal(node: &NodeRef) {
    if let Some(element) = node.cast::<Element>() {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

#[derive(Properties, PartialEq)]
struct NoticeProps {
    notice: Notice,
    step: usize,
    run: Callback<Command>,
}

#[component]
fn NoticeView(NoticeProps { notice, step, run }: &NoticeProps) -> Html {
    let dismiss = Command::Dismiss(notice.clone());
    let first_step = use_memo((), |()| *step);
    use_effect({
        let (is_over, dismiss, run) =
            (notice.is_passing() && step != &*first_step, dismiss.clone(), run.clone());
        move || {
            if is_over {
                run.emit(dismiss);
            }
        }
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
