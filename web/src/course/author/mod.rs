//! Writing a lesson around whatever the lab shows. The lab stays in use beside the form.

mod notes;
mod obstacles;
mod publish;
mod questions;

use cardlab_core::scenario::{Lab, Part, Scenario, View};
use web_sys::{HtmlInputElement, HtmlTextAreaElement};

use self::notes::Notes;
use self::publish::Publish;
use self::questions::Questions;
use super::gate::use_gate;
use super::lesson::Lesson;
use super::store::use_progress;
use super::{LabHandle, Sidebar, set_with};
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct AuthorProps<L: Lab> {
    pub lab_handle: LabHandle<L>,
    pub on_close: Callback<()>,
}

#[derive(Properties, PartialEq)]
pub struct ListProps<L: Lab> {
    pub lab_handle: LabHandle<L>,
}

impl<L: Lab> LabHandle<L> {
    /// The lesson as its author sees it: what the lab shows now is what the questions are about.
    fn draft(&self) -> Scenario<L> {
        Scenario { original: None, submission: None, ..(*self.scenario).clone() }
    }

    fn rewrite<T>(&self, change: impl Fn(&mut Scenario<L>, T) + 'static) -> Callback<T> {
        let lab_handle = self.clone();
        Callback::from(move |value| {
            let mut draft = lab_handle.draft();
            change(&mut draft, value);
            lab_handle.on_edit.emit((draft, lab_handle.step));
        })
    }
}

#[component]
pub fn Author<L: Lab>(props: &AuthorProps<L>) -> Html {
    let lab_handle = &props.lab_handle;
    let tab = use_state(|| 0);
    // What to return to, so that nothing that is tried in a preview ends up in the lesson.
    let before_preview = use_state(|| None::<(Scenario<L>, usize)>);

    let toggle_preview = Callback::from({
        let (lab_handle, before_preview) = (lab_handle.clone(), before_preview.clone());
        move |_: MouseEvent| {
            if let Some(before) = (*before_preview).clone() {
                before_preview.set(None);
                lab_handle.on_gate.emit(None);
                lab_handle.on_edit.emit(before);
            } else {
                let lesson = lab_handle.draft();
                before_preview.set(Some((lesson.clone(), lab_handle.step)));
                lab_handle.on_edit.emit((lesson, 0));
            }
        }
    });
    if before_preview.is_some() {
        return html! { <Preview<L> lab_handle={lab_handle.clone()} on_close={toggle_preview} /> };
    }
    html! {
        <AuthorForm<L> lab_handle={lab_handle.clone()} {tab} on_preview={toggle_preview} on_close={&props.on_close} />
    }
}

#[derive(Properties, PartialEq)]
struct AuthorFormProps<L: Lab> {
    lab_handle: LabHandle<L>,
    /// It outlasts a preview.
    tab: UseStateHandle<usize>,
    on_preview: Callback<MouseEvent>,
    on_close: Callback<()>,
}

#[component]
fn AuthorForm<L: Lab>(props: &AuthorFormProps<L>) -> Html {
    let AuthorFormProps { lab_handle, tab, on_preview, .. } = props;
    // An author has the whole timeline.
    use_gate(lab_handle, None);
    let is_publishing = use_state(|| false);
    let obstacles = use_memo(lab_handle.scenario.clone(), |_| lab_handle.draft().obstacles());
    let on_select = set_with(tab, |selected| selected);
    let scenario = &lab_handle.scenario;
    let tabs: Vec<AttrValue> = vec![
        format!("Notes ({})", scenario.notes.len()).into(),
        format!("Questions ({})", scenario.questions.len()).into(),
        "View".into(),
    ];
    let tools = html! {
        <IconButton icon={IconName::Close} label="Stop writing" onclick={props.on_close.reform(|_| ())} />
    };
    let footer = html! {
        <>
            <button onclick={on_preview}>{"Preview as a student"}</button>
            <button class="primary" onclick={set_with(&is_publishing, |_| true)}>{"Publish…"}</button>
        </>
    };
    html! {
        <Sidebar kind="Authoring" title="Write a lesson" {tools} {footer}>
            <div class="author">
                <ProseField label="Title" value={scenario.title.clone()} rows=1
                    on_change={lab_handle.rewrite(|lesson, text| lesson.title = text)} />
                if let Some(onclick) = lab_handle.restore(lab_handle.step) {
                    <p class="callout tone-warn changed-lab">
                        {"The lab has changed, and the questions are now about what it shows."}
                        <button class="small" {onclick}>{"Change it back"}</button>
                    </p>
                }
                <Tabs label="Part of the lesson" {tabs} selected={**tab} {on_select} />
                { match **tab {
                    0 => html! { <Notes<L> lab_handle={lab_handle.clone()} /> },
                    1 => html! { <Questions<L> lab_handle={lab_handle.clone()} obstacles={obstacles.clone()} /> },
                    _ => html! { <>{view(lab_handle)}{obstacles::all(lab_handle, &obstacles)}</> },
                } }
            </div>
            if *is_publishing {
                <Publish<L> lab_handle={lab_handle.clone()} {obstacles}
                    on_close={set_with(&is_publishing, |()| false)} />
            }
        </Sidebar>
    }
}

fn view<L: Lab>(lab_handle: &LabHandle<L>) -> Html {
    let view = &lab_handle.scenario.view;
    let ids = |parts: &[Part], keep: &dyn Fn(&str) -> bool| -> Vec<String> {
        parts.iter().map(|part| part.id).filter(|id| keep(id)).map(str::to_owned).collect()
    };
    let pane = |part: &'static Part| {
        let mut panes = ids(L::PANES, &|id| view.shows(id) != (id == part.id));
        let disabled = panes.is_empty();
        if panes.len() == L::PANES.len() {
            panes.clear();
        }
        let on_change = lab_handle.rewrite(move |lesson, _: bool| lesson.view.panes.clone_from(&panes));
        html! { <Checkbox label={part.title} checked={view.shows(part.id)} {disabled} {on_change} /> }
    };
    let lock = |part: &'static Part| {
        let changed =
            View { locked: ids(L::LOCKS, &|id| view.is_locked(id) != (id == part.id)), ..view.clone() };
        let on_change = lab_handle.rewrite(move |lesson, _: bool| lesson.view = changed.clone());
        html! { <Checkbox label={part.title} checked={view.is_locked(part.id)} {on_change} /> }
    };
    let set_stops = lab_handle.rewrite(|lesson, stops| lesson.view.stop_at_questions = stops);
    let set_marks = lab_handle.rewrite(|lesson, later| lesson.view.marks_after_hand_in = later);
    html! {
        <>
            <fieldset>
                <legend class="caption">{"While students answer"}</legend>
                <Checkbox label="The timeline does not pass an open question" checked={view.stop_at_questions}
                    on_change={set_stops} />
                <Checkbox label="Answers are not marked until handed in" checked={view.marks_after_hand_in}
                    on_change={set_marks} />
                if view.holds_back() {
                    <p class="muted">
                        {"This keeps an honest student from seeing an answer too soon, and no more. "}
                        <a href="docs/instructors.html#what-grading-cannot-prevent" target="_blank" rel="noopener">
                            {"What it cannot prevent"}
                        </a>
                    </p>
                }
            </fieldset>
            <fieldset>
                <legend class="caption">{"Panes that students see"}</legend>{for L::PANES.iter().map(pane)}
            </fieldset>
            if !L::LOCKS.is_empty() {
                <fieldset>
                    <legend class="caption">{"Locked for students"}</legend>{for L::LOCKS.iter().map(lock)}
                </fieldset>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct PreviewProps<L: Lab> {
    lab_handle: LabHandle<L>,
    on_close: Callback<MouseEvent>,
}

/// The lesson itself, for a student who has done nothing yet and of whom nothing is kept.
#[component]
fn Preview<L: Lab>(props: &PreviewProps<L>) -> Html {
    let store = use_progress(false);
    let id = use_memo((), |()| AttrValue::from(props.lab_handle.scenario.progress_key()));
    let tools = html! { <button class="small" onclick={&props.on_close}>{"End preview"}</button> };
    html! { <Lesson<L> id={&*id} lab_handle={props.lab_handle.clone()} {store} {tools} /> }
}

#[derive(Properties, PartialEq)]
struct ProseFieldProps {
    label: AttrValue,
    value: AttrValue,
    #[prop_or(3)]
    rows: u32,
    on_change: Callback<String>,
}

/// A text that is taken when its field is left, so that one Undo takes all of it out again.
#[component]
fn ProseField(props: &ProseFieldProps) -> Html {
    let draft = use_state(|| None::<AttrValue>);
    let value = (*draft).clone().unwrap_or_else(|| props.value.clone());
    let typed = |event: &Event| match event.target_dyn_into::<HtmlTextAreaElement>() {
        Some(area) => area.value(),
        None => event.target_unchecked_into::<HtmlInputElement>().value(),
    };
    let oninput = set_with(&draft, move |event: InputEvent| Some(typed(&event).into()));
    let onchange = props.on_change.reform(move |event: Event| {
        draft.set(None);
        typed(&event)
    });
    let maxlength = (cardlab_core::limits::NOTE_BYTES / 8).to_string();
    html! {
        <label class="prose">
            <span class="field-label">{&props.label}</span>
            if props.rows == 1 {
                <input type="text" {value} {maxlength} {oninput} {onchange} />
            } else {
                <textarea rows={props.rows.to_string()} {value} {maxlength} {oninput} {onchange} />
            }
        </label>
    }
}
