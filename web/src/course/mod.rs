//! Lessons, exercises and authoring, for any lab. What is asked and what is right come from the core.

mod author;
mod exercise;
mod finish;
mod gate;
mod handover;
mod index;
mod lesson;
mod markdown;
mod name;
mod plan;
mod predict;
mod question;
mod store;
mod term;
mod tour;
mod turning;

use cardlab_core::labs::glossary::Glossary;
use cardlab_core::scenario::{Gate, Lab, Scenario};

use self::author::Author;
pub use self::gate::gate_on_opening;
use self::index::Index;
use self::lesson::Lesson;
use self::predict::Predict;
pub use self::predict::PredictButton;
use self::store::use_progress;
pub use self::tour::Tour;
use crate::address::Mode;
use crate::prelude::*;

/// What the header's buttons bring up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Lessons,
    Author,
    Predict,
    Tour,
}

impl Tool {
    /// Whether it stays when another scenario is opened. A lesson is never opened behind predict mode.
    pub fn outlasts_opening<L: Lab>(self, opened: &Scenario<L>) -> bool {
        match self {
            Self::Lessons => false,
            Self::Predict => opened.questions.is_empty(),
            Self::Tour => !is_lesson(opened),
            Self::Author => true,
        }
    }
}

/// Whether a scenario has a lesson around it.
pub fn is_lesson<L: Lab>(scenario: &Scenario<L>) -> bool {
    !scenario.notes.is_empty() || !scenario.questions.is_empty()
}

#[derive(Properties, PartialEq)]
pub struct ToolProps {
    pub tool: Option<Tool>,
    pub on_tool: Callback<Option<Tool>>,
}

/// What the course sees of the lab, and how it steers it.
#[derive(Clone, PartialEq)]
pub struct LabHandle<L: Lab> {
    pub scenario: Shared<Scenario<L>>,
    pub step: usize,
    pub last_step: usize,
    /// The sentence of a step, or `None` if the lab has no such step.
    pub sentence: Callback<usize, Option<String>>,
    /// Where the frame stops the timeline.
    pub gate: Option<Rc<Gate<L>>>,
    pub on_gate: Callback<Option<Gate<L>>>,
    pub on_seek: Callback<usize>,
    /// Shows a scenario exactly as it is given, at a step. It can be undone.
    pub on_edit: Callback<(Scenario<L>, usize)>,
}

impl<L: Lab> LabHandle<L> {
    /// Shows other keys of the lab, under the same lesson.
    fn show(&self, setup: &L, step: usize) {
        if *setup == self.scenario.setup {
            self.on_seek.emit(step);
            return;
        }
        let mut next = Scenario { setup: setup.clone(), ..(*self.scenario).clone() };
        next.keep_original_of(&self.scenario);
        self.on_edit.emit((next, step));
    }

    /// The way back to the lab as the lesson's author left it, if it has been changed.
    fn restore(&self, step: usize) -> Option<Callback<MouseEvent>> {
        self.scenario.original.as_ref()?;
        let lab_handle = self.clone();
        Some(Callback::from(move |_| {
            if let Some(original) = &lab_handle.scenario.original {
                lab_handle.show(original, step);
            }
        }))
    }
}

#[derive(Properties, PartialEq)]
pub struct CourseProps<L: Lab> {
    pub lab_handle: LabHandle<L>,
    pub tool: Option<Tool>,
    pub on_tool: Callback<Option<Tool>>,
}

/// The column beside the lab. It is absent unless there is a lesson or a tool to show.
#[component]
pub fn Course<L: Lab>(props: &CourseProps<L>) -> Html {
    let CourseProps { lab_handle, tool, on_tool } = props;
    let glossary = use_memo((), |()| Glossary::of(L::ID));
    let store = use_progress(true);
    let key = use_memo(lab_handle.scenario.clone(), |scenario| {
        is_lesson(scenario).then(|| AttrValue::from(scenario.progress_key()))
    });
    let on_close = on_tool.reform(|()| None);
    let lab_handle = lab_handle.clone();
    let column = match (tool, &*key) {
        (Some(Tool::Author), _) => html! { <Author<L> {lab_handle} on_close={&on_close} /> },
        (Some(Tool::Predict), _) if !lab_handle.scenario.view.holds_back() => {
            html! { <Predict<L> {lab_handle} on_close={&on_close} /> }
        }
        (_, Some(key)) => {
            html! { <Lesson<L> key={key.as_str()} id={key} {lab_handle} store={store.clone()} /> }
        }
        (_, None) => Html::default(),
    };
    html! {
        <ContextProvider<Rc<Glossary>> context={glossary}>
            <>{column}</>
            if *tool == Some(Tool::Lessons) {
                <Index {store} current={(*key).clone()} {on_close} />
            }
        </ContextProvider<Rc<Glossary>>>
    }
}

/// A callback that sets a state from what it is given.
fn set_with<E, T: 'static>(state: &UseStateHandle<T>, value: impl Fn(E) -> T + 'static) -> Callback<E> {
    let state = state.setter();
    Callback::from(move |event| state.set(value(event)))
}

fn find(selector: &str) -> Option<web_sys::Element> {
    gloo::utils::document().query_selector(selector).ok()?
}

/// Sets an attribute that the style sheet lights, and gives an effect's cleanup that takes it off again.
fn mark_until_cleanup(element: Option<web_sys::Element>, attribute: &'static str) -> impl FnOnce() {
    if let Some(element) = &element {
        _ = element.set_attribute(attribute, "");
    }
    move || {
        if let Some(element) = element {
            _ = element.remove_attribute(attribute);
        }
    }
}

fn lesson_link(id: &str) -> String {
    in_this_mode(&format!("#example={id}"))
}

/// An embedded course stays embedded from one lesson to the next.
fn in_this_mode(fragment: &str) -> String {
    format!("{fragment}{}", Mode::on_screen().suffix())
}

#[derive(Properties, PartialEq)]
struct SidebarProps {
    /// The small line above the title.
    kind: AttrValue,
    title: AttrValue,
    /// Beside the title.
    #[prop_or_default]
    tools: Html,
    /// Under the title.
    #[prop_or_default]
    progress: Html,
    /// The buttons that lead on, which are always in sight.
    footer: Html,
    children: Html,
}

/// The frame that a lesson, predict mode and the author's form share.
#[component]
fn Sidebar(props: &SidebarProps) -> Html {
    html! {
        <section class="course" aria-label={&props.kind}>
            <div class="course-head">
                <div>
                    <p class="caption">{&props.kind}</p>
                    <h2>{&props.title}</h2>
                    {props.progress.clone()}
                </div>
                {props.tools.clone()}
            </div>
            <div class="course-body" tabindex="0" role="group" aria-label={&props.title}>
                {props.children.clone()}
            </div>
            <div class="course-foot">{props.footer.clone()}</div>
        </section>
    }
}
