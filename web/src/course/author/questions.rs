//! The author's list of questions. A kind's own keys get their fields from its TOML form, so a lab
//! adds a kind without any code here.

use cardlab_core::limits;
use cardlab_core::scenario::{Form, Lab, Obstacle, Question, Scenario, Task};

use super::ProseField;
use super::obstacles::obstacle;
use crate::course::LabHandle;
use crate::course::markdown::Markdown;
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct QuestionsProps<L: Lab> {
    pub lab_handle: LabHandle<L>,
    pub obstacles: Rc<Vec<Obstacle>>,
}

#[component]
pub fn Questions<L: Lab>(props: &QuestionsProps<L>) -> Html {
    let lab_handle = &props.lab_handle;
    let count = lab_handle.scenario.questions.len();
    let offers = use_memo((lab_handle.scenario.clone(), lab_handle.step), |(scenario, step)| {
        L::Task::offers(scenario, *step)
    });
    let offer = |task: &L::Task| {
        let question = Question::new(unused_id(&lab_handle.scenario), task.clone());
        let label = in_words(&question.task_keys().0);
        let onclick = lab_handle.rewrite(move |lesson, _| lesson.questions.push(question.clone()));
        html! {
            <button class="small" {onclick} disabled={count >= limits::LESSON_ITEMS}>
                <Icon name={IconName::Plus} />{label}
            </button>
        }
    };
    html! {
        <>
            <>
                {for (0..count).map(|index| html! {
                    <QuestionForm<L> {index} lab_handle={lab_handle.clone()} obstacles={props.obstacles.clone()} />
                })}
            </>
            <fieldset>
                <legend class="caption">{"Ask about what the lab shows now"}</legend>
                <div class="row">{for offers.iter().map(offer)}</div>
                <p class="muted">
                    {"You give no answer: the lab works it out. Other moments offer other kinds."}
                </p>
            </fieldset>
        </>
    }
}

fn unused_id<L: Lab>(lesson: &Scenario<L>) -> String {
    let mut ids = (lesson.questions.len() + 1..).map(|number| format!("q{number}"));
    ids.find(|id| lesson.questions.iter().all(|question| question.id != *id)).unwrap_or_default()
}

/// `pick-eviction` as "Pick eviction".
fn in_words(key: &str) -> String {
    let mut words = key.replace(['-', '_'], " ");
    if let Some(first) = words.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    words
}

#[derive(Properties, PartialEq)]
struct QuestionFormProps<L: Lab> {
    index: usize,
    lab_handle: LabHandle<L>,
    /// Those of all the questions.
    obstacles: Rc<Vec<Obstacle>>,
}

#[component]
fn QuestionForm<L: Lab>(props: &QuestionFormProps<L>) -> Html {
    let (index, lab_handle) = (props.index, &props.lab_handle);
    let refusal = use_state(|| None);
    let preview =
        use_memo((lab_handle.scenario.clone(), index), |(scenario, index)| preview(scenario, *index));
    let Some(question) = lab_handle.scenario.questions.get(index) else { return Html::default() };

    let set_task = lab_handle.rewrite(move |lesson, task| lesson.questions[index].task = task);
    let move_up = lab_handle.rewrite(move |lesson, _: MouseEvent| lesson.questions.swap(index - 1, index));
    let set_points =
        lab_handle.rewrite(move |lesson, points: f64| lesson.questions[index].points = points as u32);
    let field = |(key, value): (String, String)| {
        let (question, set_task, refusal, label) =
            (question.clone(), set_task.clone(), refusal.setter(), in_words(&key));
        let on_change = Callback::from(move |typed: String| match question.task_with(&key, &typed) {
            Ok(task) => {
                set_task.emit(task);
                refusal.set(None);
            }
            Err(fault) => refusal.set(Some(fault)),
        });
        html! { <ProseField {label} rows={if value.contains('\n') { 4 } else { 1 }} {value} {on_change} /> }
    };
    html! {
        <fieldset class="card" aria-label={format!("Question {}", index + 1)}>
            <div class="card-head">
                <strong>{format!("{}. {}", index + 1, in_words(&question.task_keys().0))}</strong>
                if index > 0 {
                    <button class="small quiet" onclick={move_up}>
                        {"Move up"}
                    </button>
                }
                <IconButton icon={IconName::Trash} label="Remove the question"
                    onclick={lab_handle.rewrite(move |lesson, _| _ = lesson.questions.remove(index))} />
            </div>
            {(*preview).clone()}
            <>{for props.obstacles.iter().filter(|it| it.question == index).map(|it| obstacle(lab_handle, it))}</>
            <>{for question.task_fields().into_iter().map(field)}</>
            if let Some(diagnostic) = (*refusal).clone() {
                <DiagnosticView {diagnostic} />
            }
            <ProseField label="Your own words before it" rows=2 value={question.text.clone()}
                on_change={lab_handle.rewrite(move |lesson, text| lesson.questions[index].text = text)} />
            <ProseField label="A hint on request" rows=2 value={question.hint.clone()}
                on_change={lab_handle.rewrite(move |lesson, text| lesson.questions[index].hint = text)} />
            <div class="fields">
                <NumberField label="Points" value={f64::from(question.points)} min=0.0 max=1000.0
                    on_change={set_points} />
                <Checkbox label="A variant for each student" checked={question.vary}
                    on_change={lab_handle.rewrite(move |lesson, vary| lesson.questions[index].vary = vary)} />
            </div>
        </fieldset>
    }
}

/// What a student will be asked, and what the author should know before a class finds it out.
fn preview<L: Lab>(lesson: &Scenario<L>, index: usize) -> Html {
    let Some(question) = lesson.questions.get(index) else { return Html::default() };
    let posed = match question.pose(lesson, "") {
        Ok(posed) => posed,
        Err(diagnostic) => return html! { <DiagnosticView {diagnostic} /> },
    };
    let is_met_already = posed.form == Form::Work && {
        let start =
            Scenario { setup: posed.start.clone().unwrap_or_else(|| lesson.setup.clone()), ..lesson.clone() };
        question.check(lesson, "", &question.task.work(&start)).is_ok_and(|mark| mark.right)
    };
    let is_same_for = |student: &&str| question.pose(lesson, student).as_ref() == Ok(&posed);
    html! {
        <>
            <blockquote><Markdown text={posed.prompt.clone()} /></blockquote>
            if is_met_already {
                <p class="callout tone-warn">
                    {"The lab meets this as it stands. Change it, so that there is something to do."}
                </p>
            }
            if question.vary && ["a", "b", "c", "d", "e", "f"].iter().all(is_same_for) {
                <p class="callout tone-warn">
                    {"This question has no variants here, so all students get the same."}
                </p>
            }
        </>
    }
}
