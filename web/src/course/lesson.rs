//! A lesson, one note or question at a time. Notes follow the timeline, and turning a page moves it.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cardlab_core::labs::course;
use cardlab_core::scenario::{Lab, Note, Page, Scenario};
use cardlab_core::text;
use gloo::utils::window;
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::finish::Finish;
use super::markdown::Markdown;
use super::plan::Plan;
use super::question::QuestionPage;
use super::store::Store;
use super::{LabHandle, Sidebar, find, set_with};
use crate::prelude::*;

/// Holds the lesson and the page that a reload returns to.
const PAGE_KEY: &str = "cardlab.lesson-page.1";

#[derive(Properties, PartialEq)]
pub struct LessonProps<L: Lab> {
    /// The lesson's key in the student's progress.
    pub id: AttrValue,
    pub lab_handle: LabHandle<L>,
    pub store: Store,
    /// Replaces the button that folds the lesson away.
    #[prop_or_default]
    pub tools: Option<Html>,
}

#[component]
pub fn Lesson<L: Lab>(props: &LessonProps<L>) -> Html {
    let LessonProps { id, lab_handle, store, tools } = props;
    let handed_in = lab_handle.scenario.submission.as_ref();
    let student = handed_in.map_or(&store.progress().student, |submission| &submission.student);
    let authored = use_memo(lab_handle.scenario.clone(), |scenario| scenario.as_authored());
    let plan = use_memo((authored, student.clone()), |(lesson, student)| {
        Plan::new((**lesson).clone(), student.clone())
    });
    let plan = Shared::from(plan);
    let drafts = use_memo(student.clone(), |_| RefCell::new(BTreeMap::new()));
    let is_folded = use_state(|| false);
    let chosen = use_state(|| match handed_in {
        Some(_) => usize::MAX,
        None if store.is_kept() => remembered_page(id, lab_handle).unwrap_or(0),
        None => 0,
    });

    let pages = &plan.outline.pages;
    let at = (*chosen).min(pages.len() - 1);
    let at = match pages[at] {
        // An edit can leave a note past the end of the timeline.
        Page::Note(note) if plan.lesson.notes[note].step.min(lab_handle.last_step) == lab_handle.step => at,
        _ => plan.outline.follow(at, lab_handle.step),
    };
    let page = pages[at];
    let was_turned = use_mut_ref(|| false);
    let go = Callback::from({
        let (plan, lab_handle, chosen, drafts) =
            (plan.clone(), lab_handle.clone(), chosen.setter(), drafts.clone());
        let was_turned = was_turned.clone();
        move |to: usize| {
            if to != at
                && let Some(&next) = plan.outline.pages.get(to)
            {
                plan.turn(&lab_handle, page, next, &drafts);
                was_turned.replace(true);
                chosen.set(to);
            }
        }
    });

    let note = if let Page::Note(note) = page { Some(&plan.lesson.notes[note]) } else { None };
    let point_again = use_pointer(if *is_folded { None } else { note.and_then(|note| note.pane.clone()) });
    let sheet = use_node_ref();
    use_effect_with(at, {
        let sheet = sheet.clone();
        move |_| {
            if let Some(sheet) = sheet.cast() {
                begin(&sheet, was_turned.take(), page);
            }
        }
    });
    use_effect_with((id.clone(), at, lab_handle.step), |(id, at, step)| remember_page(id, *at, *step));
    let has_read = handed_in.is_none() && !pages[at + 1..].iter().any(|page| matches!(page, Page::Note(_)));
    // A single note is read at once, but an example that only has a caption is no lesson to record.
    use_effect_with(has_read && (at > 0 || pages.len() > 2), {
        let (store, plan) = (store.clone(), plan.clone());
        move |&has_read| {
            if has_read {
                store.update(move |progress| progress.lesson_mut(&plan.lesson).read = true);
            }
        }
    });

    // The button that was pressed leaves the page, so the focus goes to the one that undoes it.
    let was_folded = use_mut_ref(|| false);
    use_effect_with(*is_folded, move |&is_folded| {
        if was_folded.replace(is_folded) != is_folded
            && let Some(button) = find(".course-folded, .course-head > button")
        {
            crate::browser::focus(&button);
        }
    });
    let fold = set_with(&is_folded, {
        let folds = !*is_folded;
        move |_: MouseEvent| folds
    });
    if *is_folded {
        return html! { <button class="course-folded" onclick={fold}>{"Show the lesson"}</button> };
    }
    let answers = match handed_in {
        Some(submission) => submission.answers.clone(),
        None => store.progress().answers(id, &plan.lesson),
    };
    let is_done = match page {
        Page::Note(_) => true,
        Page::Question(index) => store.progress().is_solved(id, &plan.lesson.questions[index]),
        Page::End => false,
    };
    let body = match page {
        Page::Note(note) => note_page(at, &plan.lesson.notes[note], lab_handle, point_again),
        Page::Question(index) => html! {
            <QuestionPage<L> key={at} {index} plan={plan.clone()} lab_handle={lab_handle.clone()}
                store={store.clone()}
                earlier={answers.get(&plan.lesson.questions[index].id).cloned()} />
        },
        Page::End => html! {
            <Finish<L> {id} plan={plan.clone()} store={store.clone()} {answers}
                is_handed_in={handed_in.is_some()} go={&go} />
        },
    };
    let tools = tools.clone().unwrap_or_else(|| {
        html! { <IconButton icon={IconName::Close} label="Hide the lesson" onclick={fold} /> }
    });
    let title = if plan.lesson.title.is_empty() { "Untitled" } else { &plan.lesson.title }.to_owned();
    html! {
        <Sidebar kind={kind(id, &plan.lesson, handed_in.is_some())} {title} {tools}
            footer={footer(pages, at, is_done, &go)}>
            {store.warning()}
            <div ref={sheet} class="sheet" tabindex="-1" aria-live={note.map(|_| "polite")}>{for [body]}</div>
        </Sidebar>
    }
}

/// A page starts at its top. A note is read out where it stands, and any other page takes the focus.
fn begin(sheet: &Element, was_turned: bool, page: Page) {
    if let Some(body) = sheet.parent_element() {
        body.set_scroll_top(0);
    }
    crate::browser::scroll_to_the_player();
    if was_turned && !matches!(page, Page::Note(_)) {
        crate::browser::focus(sheet);
    }
}

fn kind<L: Lab>(id: &str, lesson: &Scenario<L>, is_handed_in: bool) -> String {
    match course::lessons().position(|lesson| lesson.id == id) {
        _ if is_handed_in => "Submission".to_owned(),
        Some(index) => format!("Lesson {} of {}", index + 1, course::lessons().count()),
        None if lesson.questions.is_empty() => "Notes".to_owned(),
        None => format!("Lesson · {}", text::count(lesson.questions.len(), "question")),
    }
}

fn note_page<L: Lab>(
    at: usize,
    note: &Note,
    lab_handle: &LabHandle<L>,
    point_again: Callback<MouseEvent>,
) -> Html {
    let pane = L::PANES.iter().find(|pane| Some(pane.id) == note.pane.as_deref());
    html! {
        <div key={at} class="note">
            <Markdown text={note.text.clone()} />
            if let Some(pane) = pane {
                <button class="quiet small pointer" onclick={point_again}>
                    <Icon name={IconName::ArrowRight} />{format!("See the pane: {}", pane.title)}
                </button>
            }
            if let Some(onclick) = lab_handle.restore(note.step) {
                <p class="callout tone-muted changed-lab">
                    {"The lab has changed since this was written."}
                    <button class="small" {onclick}>{"Change it back"}</button>
                </p>
            }
        </div>
    }
}

fn footer(pages: &[Page], at: usize, is_done: bool, go: &Callback<usize>) -> Html {
    let dot = |(index, page): (usize, &Page)| {
        let class =
            classes!(matches!(page, Page::Question(_)).then_some("asks"), (index <= at).then_some("seen"));
        html! { <i {class}></i> }
    };
    // These stay focusable at either end, so that the keyboard does not lose its place.
    let (is_first, is_last) = (at == 0, at + 1 == pages.len());
    html! {
        <>
            <button aria-disabled={is_first.to_string()} aria-label="Previous page"
                onclick={go.reform(move |_| at.saturating_sub(1))}>{"Previous"}</button>
            <span class="dots" role="img" aria-label={format!("Page {} of {}", at + 1, pages.len())}>
                if pages.len() <= 12 {
                    {for pages.iter().enumerate().map(dot)}
                } else {
                    {format!("{} / {}", at + 1, pages.len())}
                }
            </span>
            <button class={classes!(is_done.then_some("primary"))} aria-label="Next page"
                aria-disabled={is_last.to_string()} onclick={go.reform(move |_| at + 1)}>{"Next"}</button>
        </>
    }
}

/// Scrolls no further than it takes to show an element.
pub fn reveal(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

fn remember_page(id: &str, page: usize, step: usize) {
    if let Ok(Some(storage)) = window().session_storage() {
        let _ = storage.set_item(PAGE_KEY, &format!("{id} {step} {page}"));
    }
}

/// Only at the same step: a link to another step means that step's note.
fn remembered_page<L: Lab>(id: &str, lab_handle: &LabHandle<L>) -> Option<usize> {
    let remembered = window().session_storage().ok()??.get_item(PAGE_KEY).ok()??;
    remembered.strip_prefix(&format!("{id} {} ", lab_handle.step))?.parse().ok()
}
