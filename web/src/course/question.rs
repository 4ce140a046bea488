//! One question of a lesson.

use cardlab_core::scenario::{Attempt, Form, Lab, Task};
use cardlab_core::text::count;

use super::LabHandle;
use super::exercise::Exercise;
use super::markdown::Markdown;
use super::plan::Plan;
use super::store::Store;
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct QuestionPageProps<L: Lab> {
    pub index: usize,
    pub plan: Shared<Plan<L>>,
    pub lab_handle: LabHandle<L>,
    pub store: Store,
    /// The answer that stands, from the student's progress or from a submission.
    pub earlier: Option<String>,
}

#[component]
pub fn QuestionPage<L: Lab>(props: &QuestionPageProps<L>) -> Html {
    let QuestionPageProps { index, plan, lab_handle, store, earlier } = props;
    let (index, is_handed_in) = (*index, lab_handle.scenario.submission.is_some());
    let question = &plan.lesson.questions[index];
    let seed = question.seed(&plan.student);
    let marked =
        use_memo(seed, |_| earlier.clone().map(|answer| (answer.clone(), plan.mark(index, &answer))));

    let restart = Callback::from({
        let (plan, lab_handle) = (plan.clone(), lab_handle.clone());
        move |()| {
            let (setup, step) = plan.start(index);
            lab_handle.show(setup, step.unwrap_or(0));
        }
    });
    // Another name means another variant, which the lab has to show.
    let first_seed = use_mut_ref(|| seed);
    use_effect_with(seed, {
        let restart = restart.clone();
        move |&seed| {
            if first_seed.replace(seed) != seed {
                restart.emit(());
            }
        }
    });

    let posed = match &plan.posed[index] {
        Ok(posed) => posed,
        Err(diagnostic) => return html! { <DiagnosticView diagnostic={diagnostic.clone()} /> },
    };
    let is_work = posed.form == Form::Work;
    let check = Callback::from({
        let (plan, lab_handle, store) = (plan.clone(), lab_handle.clone(), store.clone());
        move |typed: String| {
            let question = &plan.lesson.questions[index];
            let answer = if is_work { question.task.work(&lab_handle.scenario) } else { typed };
            let mark = plan.mark(index, &answer);
            if !is_handed_in {
                let attempt = Attempt { answer, right: mark.right, seed: seed.0, tries: 1 };
                let (plan, id) = (plan.clone(), question.id.clone());
                store.update(move |progress| progress.lesson_mut(&plan.lesson).record(&id, attempt));
            }
            // The step that was predicted is the reward.
            if mark.right && !is_work && plan.start(index).1 == Some(lab_handle.step) {
                lab_handle.on_seek.emit(lab_handle.step + 1);
            }
            mark
        }
    });

    let (start, step) = plan.start(index);
    let is_elsewhere = step.is_some_and(|step| !(step..=step + 1).contains(&lab_handle.step));
    let restart_label = match (is_work, *start == lab_handle.scenario.setup) {
        (true, false) if lab_handle.scenario.original.is_some() => Some("Start over"),
        (_, false) => Some("Set the lab up for this question"),
        (false, true) if is_elsewhere => Some("Go to the question's moment"),
        (_, true) => None,
    };
    let saved_work = if is_work { earlier.as_ref() } else { None };
    html! {
        <div class="question">
            <p class="caption">
                {format!(
                    "Question {} of {} · {}",
                    index + 1,
                    plan.posed.len(),
                    count(question.points as usize, "point")
                )}
            </p>
            <Markdown text={question.text.clone()} />
            if question.vary && !is_handed_in {
                <StudentName store={store.clone()} />
            }
            { for [html! {
                <Exercise key={seed.0} prompt={posed.prompt.clone()} form={posed.form.clone()} {check}
                    earlier={(*marked).clone()} hint={question.hint.clone()}>
                    if let Some(label) = restart_label {
                        <button type="button" onclick={restart.reform(|_| ())}>{label}</button>
                    }
                </Exercise>
            }] }
            if let Some(answer) = saved_work {
                <details open={is_handed_in}>
                    <summary>{if is_handed_in { "What was handed in" } else { "Your saved answer" }}</summary>
                    <pre>{answer}</pre>
                </details>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct StudentNameProps {
    pub store: Store,
}

/// Takes effect when the field is left, since each change picks other variants.
#[component]
pub fn StudentName(props: &StudentNameProps) -> Html {
    let store = props.store.clone();
    let onchange = move |event: Event| {
        let name = event.target_unchecked_into::<web_sys::HtmlInputElement>().value();
        store.update(move |progress| progress.student = name.trim().to_owned());
    };
    html! {
        <label class="student-name">
            <span class="field-label">{"Your name or student number"}</span>
            <input type="text" maxlength="100" autocomplete="off"
                value={props.store.progress().student.clone()} {onchange} />
            if props.store.progress().student.is_empty() {
                <small class="muted">
                    {"It picks your own variants. To hand this in, give it before you answer."}
                </small>
            }
        </label>
    }
}
