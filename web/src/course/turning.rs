//! Which page of a lesson is on screen, and the buttons that turn it.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cardlab_core::scenario::{Gate, Lab, Page};
use gloo::utils::window;

use super::LabHandle;
use super::plan::Plan;
use crate::prelude::*;

/// Holds the lesson and the page that a reload returns to.
const PAGE_KEY: &str = "cardlab.lesson-page.1";

/// The page on screen, and the way to another.
pub struct Turning {
    /// Its place among the lesson's pages.
    pub at: usize,
    /// False on a note, while an edit keeps the notes from following the timeline.
    pub is_following: bool,
    /// Set when a button has turned the page, for whoever moves the focus.
    pub was_turned: Rc<RefCell<bool>>,
    /// Turns to a page, or to the question that keeps it closed.
    pub go: Callback<usize>,
}

/// `first` gives the page that the lesson opens at.
#[hook]
pub fn use_turning<L, F>(
    plan: &Shared<Plan<L>>,
    lab_handle: &LabHandle<L>,
    gate: Option<Gate<L>>,
    first: F,
) -> Turning
where
    L: Lab,
    F: FnOnce() -> usize,
{
    let shown = use_mut_ref(first);
    let redraw = use_force_update();
    let was_turned = use_mut_ref(|| false);
    let drafts = use_memo(plan.seeds.clone(), |_| RefCell::new(BTreeMap::new()));
    let within_gate = {
        let plan = plan.clone();
        move |page: usize| match &gate {
            Some(gate) if gate.closes(&plan.outline, page) => gate.page,
            _ => page,
        }
    };

    let pages = &plan.outline.pages;
    let mut at = (*shown.borrow()).min(pages.len() - 1);
    let mut is_following = true;
    if let Page::Note(note) = pages[at] {
        let pinned = plan.lesson.notes[note].step;
        is_following = plan.runs_as_written(lab_handle, pinned.max(lab_handle.step));
        // An author can leave a note past the end of the timeline.
        if is_following && pinned.min(lab_handle.last_step) != lab_handle.step {
            at = plan.outline.follow(at, lab_handle.step);
        }
    }
    let at = within_gate(at);
    shown.replace(at);

    let go = Callback::from({
        let (plan, lab_handle, was_turned) = (plan.clone(), lab_handle.clone(), was_turned.clone());
        move |to: usize| {
            let to = within_gate(to);
            if to != at
                && let Some(&next) = plan.outline.pages.get(to)
            {
                plan.turn(&lab_handle, plan.outline.pages[at], next, &drafts);
                was_turned.replace(true);
                shown.replace(to);
                redraw.force_update();
            }
        }
    });
    Turning { at, is_following, was_turned, go }
}

impl Turning {
    /// A dot for each page.
    pub fn dots(&self, pages: &[Page]) -> Html {
        let at = self.at;
        let dot = |(index, page): (usize, &Page)| {
            let class = classes!(
                matches!(page, Page::Question(_)).then_some("asks"),
                (index <= at).then_some("seen")
            );
            html! { <i {class}></i> }
        };
        html! {
            <span class="dots" role="img" aria-label={format!("Page {} of {}", at + 1, pages.len())}>
                if pages.len() <= 20 {
                    {for pages.iter().enumerate().map(dot)}
                } else {
                    {format!("{} / {}", at + 1, pages.len())}
                }
            </span>
        }
    }

    /// Previous and Next, around the page's own button. They stay focusable where they lead nowhere, so that
    /// the keyboard does not lose its place.
    pub fn buttons(&self, between: Html, has_next: bool, is_done: bool) -> Html {
        let at = self.at;
        html! {
            <>
                <button aria-disabled={aria(at == 0)} aria-label="Previous page"
                    onclick={self.go.reform(move |_| at.saturating_sub(1))}>{"Previous"}</button>
                {between}
                <button class={classes!((is_done && has_next).then_some("primary"))} aria-label="Next page"
                    aria-disabled={aria(!has_next)}
                    onclick={self.go.reform(move |_| if has_next { at + 1 } else { at })}>{"Next"}</button>
            </>
        }
    }
}

pub fn remember_page(id: &str, page: usize, step: usize) {
    if let Ok(Some(storage)) = window().session_storage() {
        let _ = storage.set_item(PAGE_KEY, &format!("{id} {step} {page}"));
    }
}

/// Only at the same step: a link to another step means that step's note.
pub fn remembered_page(id: &str, step: usize) -> Option<usize> {
    let remembered = window().session_storage().ok()??.get_item(PAGE_KEY).ok()??;
    remembered.strip_prefix(&format!("{id} {step} "))?.parse().ok()
}
