//! A lesson, one note or question at a time. Notes follow the timeline, and turning a page moves it.

use cardlab_core::labs::course;
use cardlab_core::scenario::{Gate, Lab, Note, Page, Question, Scenario, Seed};
use cardlab_core::text;
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};

use super::finish::Finish;
use super::gate::use_gate;
use super::markdown::Markdown;
use super::plan::Plan;
use super::question::{Answering, QuestionPage};
use super::store::Store;
use super::turning::{Turning, remember_page, remembered_page, use_turning};
use super::{LabHandle, Sidebar, find, set_with};
use crate::prelude::*;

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
    let authored = use_authored(&lab_handle.scenario);
    let standing = handed_in.cloned().unwrap_or_else(|| store.progress().submission(id, &authored));
    // An answer that can no longer change is shown with the variant that it was given to.
    let seed = |question: &Question<L::Task>| {
        if handed_in.is_some() || store.progress().is_final(id, &authored, question) {
            standing.seed(question)
        } else {
            question.seed(&standing.student)
        }
    };
    let seeds: Vec<Seed> = authored.questions.iter().map(seed).collect();
    let plan = Shared::from(use_memo((authored.clone(), seeds), |(lesson, seeds)| {
        Plan::new((**lesson).clone(), id.to_string(), seeds.clone())
    }));
    let gate = if handed_in.is_some() { None } else { plan.gate(store.progress()) };
    use_gate(lab_handle, gate.clone());
    let is_folded = use_state(|| false);
    let turning = use_turning(&plan, lab_handle, gate.clone(), || match handed_in {
        Some(_) => usize::MAX,
        None if store.is_kept() => remembered_page(id, lab_handle.step).unwrap_or(0),
        None => 0,
    });
    let (pages, at) = (&plan.outline.pages, turning.at);
    let page = pages[at];

    let note = if let Page::Note(note) = page { Some(&plan.lesson.notes[note]) } else { None };
    let point_again = use_pointer(if *is_folded { None } else { note.and_then(|note| note.pane.clone()) });
    let sheet = use_node_ref();
    use_effect_with(at, {
        let (sheet, was_turned) = (sheet.clone(), turning.was_turned.clone());
        move |_| {
            if let Some(sheet) = sheet.cast() {
                begin(&sheet, was_turned.take(), page);
            }
        }
    });
    use_effect_with((id.clone(), at, lab_handle.step), |(id, at, step)| remember_page(id, *at, *step));
    let has_read = handed_in.is_none()
        && gate.is_none()
        && !pages[at + 1..].iter().any(|page| matches!(page, Page::Note(_)));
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
    let waiting = gate.as_ref().map(|gate| waiting(gate, &plan, lab_handle, &turning)).unwrap_or_default();
    let (body, button, is_done) = match page {
        Page::Note(note) => (
            note_page(&plan.lesson.notes[note], &plan, lab_handle, &turning, waiting, point_again),
            Html::default(),
            true,
        ),
        Page::Question(index) => {
            let answering = Answering::of(&plan, index, store, handed_in.is_some());
            let is_done = !store.progress().is_open(id, &plan.lesson, &plan.lesson.questions[index]);
            let body = html! {
                <QuestionPage<L> key={at} {index} plan={plan.clone()} lab_handle={lab_handle.clone()}
                    store={store.clone()} {standing} {answering}>{waiting}</QuestionPage<L>>
            };
            let can_be_asked = plan.posed[index].is_ok();
            let button =
                if can_be_asked { answering.button(plan.is_work(index), !is_done) } else { Html::default() };
            (body, button, is_done)
        }
        Page::End => {
            let body = html! {
                <Finish<L> plan={plan.clone()} store={store.clone()} {standing} gate={gate.clone()}
                    is_submission={handed_in.is_some()} go={&turning.go} />
            };
            (body, Html::default(), false)
        }
    };
    let has_next = at + 1 < pages.len() && gate.is_none_or(|gate| !gate.closes(&plan.outline, at + 1));
    let tools = tools.clone().unwrap_or_else(|| {
        html! { <IconButton icon={IconName::Close} label="Hide the lesson" onclick={fold} /> }
    });
    let title = if plan.lesson.title.is_empty() { "Untitled" } else { &plan.lesson.title }.to_owned();
    html! {
        <Sidebar kind={kind(id, &plan.lesson, handed_in.is_some())} {title} {tools}
            progress={turning.dots(pages)} footer={turning.buttons(button, has_next, is_done)}>
            {store.warning()}
            <div ref={sheet} class="sheet" tabindex="-1" aria-live={note.map(|_| "polite")}>{for [body]}</div>
        </Sidebar>
    }
}

/// The lesson as its author wrote it. Only a scenario with questions carries that along through a student's
/// edits, so for one without it is the scenario with which these notes were first seen.
#[hook]
fn use_authored<L>(scenario: &Shared<Scenario<L>>) -> Rc<Scenario<L>>
where
    L: Lab,
{
    let carried = if scenario.questions.is_empty() { None } else { Some(scenario.clone()) };
    use_memo((carried, scenario.notes.clone(), scenario.view.clone()), |_| scenario.as_authored())
}

/// Says why the lesson does not go on, where the student runs into the gate.
fn waiting<L: Lab>(gate: &Gate<L>, plan: &Plan<L>, lab_handle: &LabHandle<L>, turning: &Turning) -> Html {
    let (page, last_page) = (gate.page, plan.outline.pages.len() - 1);
    if turning.at == page {
        let text = if plan.lesson.view.marks_after_hand_in {
            "The lesson goes on when you save an answer, which you then cannot change."
        } else {
            "The lesson goes on when this is solved."
        };
        html! {
            <p class="callout tone-muted changed-lab">
                {text}
                <button class="small" onclick={turning.go.reform(move |_| last_page)}>{"Give up for now"}</button>
            </p>
        }
    } else if gate.last_step(&lab_handle.scenario.setup) == Some(lab_handle.step) {
        html! {
            <p class="callout tone-accent changed-lab">
                {"The timeline stops here for a question."}
                <button class="small" onclick={turning.go.reform(move |_| page)}>
                    {format!("Go to question {}", gate.question + 1)}
                </button>
            </p>
        }
    } else {
        Html::default()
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
    note: &Note,
    plan: &Shared<Plan<L>>,
    lab_handle: &LabHandle<L>,
    turning: &Turning,
    waiting: Html,
    point_again: Callback<MouseEvent>,
) -> Html {
    let pane = L::PANES.iter().find(|pane| Some(pane.id) == note.pane.as_deref());
    let restore = {
        let (plan, lab_handle, step) = (plan.clone(), lab_handle.clone(), note.step);
        move |_| lab_handle.show(&plan.lesson.setup, step)
    };
    let changed = if !turning.is_following {
        Some("The lab no longer runs as the lesson expects, so the notes wait here.")
    } else if lab_handle.scenario.original.is_some() {
        Some("The lab has changed since this was written.")
    } else {
        None
    };
    html! {
        <div key={turning.at} class="note">
            <Markdown text={note.text.clone()} />
            if let Some(pane) = pane {
                <button class="quiet small pointer" onclick={point_again}>
                    <Icon name={IconName::ArrowRight} />{format!("See the pane: {}", pane.title)}
                </button>
            }
            if let Some(text) = changed {
                <p class="callout tone-muted changed-lab">
                    {text}<button class="small" onclick={restore}>{"Change it back"}</button>
                </p>
            }
            {waiting}
        </div>
    }
}

/// Scrolls no further than it takes to show an element.
pub fn reveal(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}
