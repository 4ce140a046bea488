//! One question of a lesson.

use cardlab_core::scenario::{Form, Lab, Seed, Submission, Task};
use cardlab_core::text::count;

use super::exercise::{Exercise, Reply, submit_button};
use super::markdown::Markdown;
use super::name::StudentName;
use super::plan::Plan;
use super::store::Store;
use super::{LabHandle, find};
use crate::prelude::*;

/// What a student can do with a question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answering {
    /// It varies, so it waits for the name that picks the variant.
    NeedsName,
    /// Each answer is marked at once.
    Checked,
    /// The answer is saved, and marked when it is handed in.
    Saved,
    /// The same, but saving it lets the timeline show what it predicts, so it can be saved only once.
    SavedOnce,
    /// The answer cannot be changed, and has no mark yet.
    Final,
    /// The answer cannot be changed, and has its mark.
    Marked,
}

impl Answering {
    pub fn of<L: Lab>(plan: &Plan<L>, index: usize, store: &Store, is_submission: bool) -> Self {
        let (question, progress) = (&plan.lesson.questions[index], store.progress());
        if is_submission {
            Self::Checked
        } else if progress.is_handed_in(&plan.key) {
            Self::Marked
        } else if progress.is_final(&plan.key, &plan.lesson, question) {
            Self::Final
        } else if question.vary && !Seed::is_name(&progress.student) {
            Self::NeedsName
        } else if !plan.lesson.view.marks_after_hand_in {
            Self::Checked
        } else if plan.lesson.stops_at(question) {
            Self::SavedOnce
        } else {
            Self::Saved
        }
    }

    /// The button of the footer that sends the page's form.
    pub fn button(self, is_work: bool, is_primary: bool) -> Html {
        let label = match self {
            Self::NeedsName => "Go on",
            Self::Checked if is_work => "Check my work",
            Self::Checked => "Check",
            Self::Saved if is_work => "Save my work",
            Self::Saved => "Save answer",
            Self::SavedOnce => "Save as final",
            Self::Final | Self::Marked => return Html::default(),
        };
        submit_button(label, is_primary)
    }
}

#[derive(Properties, PartialEq)]
pub struct QuestionPageProps<L: Lab> {
    pub index: usize,
    pub plan: Shared<Plan<L>>,
    pub lab_handle: LabHandle<L>,
    pub store: Store,
    /// The answers that stand, from the student's progress or from a submission.
    pub standing: Submission,
    pub answering: Answering,
    /// Shown under the question.
    pub children: Html,
}

#[component]
pub fn QuestionPage<L: Lab>(props: &QuestionPageProps<L>) -> Html {
    let QuestionPageProps { index, plan, lab_handle, store, standing, answering, children } = props;
    let (index, answering, is_submission) = (*index, *answering, lab_handle.scenario.submission.is_some());
    let (question, seed) = (&plan.lesson.questions[index], plan.seeds[index]);
    let earlier = standing.answers.get(&question.id);
    let is_to_this_variant = standing.seed(question) == seed;
    let replied = use_memo((seed, answering), |_| {
        let answer = if is_to_this_variant { earlier?.clone() } else { return None };
        let reply = match answering {
            Answering::Saved | Answering::Final => Reply::Saved,
            _ => Reply::Marked(plan.mark(index, &answer)),
        };
        Some((answer, reply))
    });
    let obstacles = use_memo(plan.clone(), |plan| plan.lesson.obstacles_in_view(index, seed));

    let restart = Callback::from({
        let (plan, lab_handle) = (plan.clone(), lab_handle.clone());
        move |()| {
            let (setup, step) = plan.start(index);
            lab_handle.show(setup, step.unwrap_or(0));
        }
    });
    // Another name means another variant, which the lab has to show.
    let shown_seed = use_mut_ref(|| seed);
    use_effect({
        let (restart, plan, store, on_gate) =
            (restart.clone(), plan.clone(), store.clone(), lab_handle.on_gate.clone());
        move || {
            if shown_seed.replace(seed) != seed {
                on_gate.emit(plan.gate(store.progress()));
                restart.emit(());
                if let Some(sheet) = find(".course .sheet") {
                    crate::browser::focus(&sheet);
                }
            }
        }
    });

    let posed = match &plan.posed[index] {
        Ok(posed) => posed,
        Err(diagnostic) => return html! { <DiagnosticView diagnostic={diagnostic.clone()} /> },
    };
    let points = count(question.points as usize, "point");
    let caption = html! {
        <p class="caption">{format!("Question {} of {} · {points}", index + 1, plan.posed.len())}</p>
    };
    if answering == Answering::NeedsName {
        return html! {
            <div class="question">
                {caption}
                <p>{"Each student gets their own variant of this question, and your name picks yours."}</p>
                <StudentName store={store.clone()} is_the_page=true />
                <p class="muted">
                    {"In a class, type what your instructor asked for. On your own, any name will do. It stays \
                      in this browser until you hand your work in."}
                </p>
                {children.clone()}
            </div>
        };
    }

    let is_work = posed.form == Form::Work;
    let (start, step) = plan.start(index);
    let is_elsewhere = step.is_some_and(|step| !(step..=step + 1).contains(&lab_handle.step));
    let restart_label = match (is_work, *start == lab_handle.scenario.setup) {
        (true, false) if lab_handle.scenario.original.is_some() => Some("Start over"),
        (_, false) => Some("Set the lab up for this question"),
        (false, true) if is_elsewhere => Some("Go to the question's moment"),
        (_, true) => None,
    };
    let saved_work = if is_work { earlier } else { None };
    let is_closed = matches!(answering, Answering::Final | Answering::Marked);
    html! {
        <div class="question">
            {caption}
            for obstacle in obstacles.iter() {
                <DiagnosticView diagnostic={obstacle.fault.diagnostic.clone()} tone={Tone::Warn}
                    heading="Tell the lesson's author." />
            }
            <Markdown text={question.text.clone()} />
            { for [html! {
                <Exercise key={seed.0} prompt={posed.prompt.clone()} form={posed.form.clone()}
                    check={answer(props)} earlier={(*replied).clone()} hint={question.hint.clone()} {is_closed}>
                    if let Some(label) = restart_label {
                        <button type="button" onclick={restart.reform(|_| ())}>{label}</button>
                    }
                </Exercise>
            }] }
            {children.clone()}
            if answering == Answering::Marked {
                <p class="muted">{"You have handed this lesson in, so its answers are final."}</p>
            }
            if let Some(other) = standing.other_variant(question) {
                <p class="callout tone-muted">
                    {format!("This question was answered {}. ", other.in_words())}
                    if !is_submission {
                        {"That answer will be handed in, and the grades say that it is to another variant."}
                    }
                    if !is_submission && !is_closed { {" Answer this one to replace it."} }
                </p>
            }
            if let Some(answer) = saved_work {
                <details open={is_submission}>
                    <summary>{if is_submission { "What was handed in" } else { "Your saved answer" }}</summary>
                    <pre>{answer}</pre>
                </details>
            }
            if question.vary && !is_submission && !is_closed {
                <details>
                    <summary>{format!("This is the variant for {}", standing.student)}</summary>
                    <StudentName store={store.clone()} />
                </details>
            }
        </div>
    }
}

/// Takes an answer: marks it or not, records it, and lets the timeline go on.
fn answer<L: Lab>(props: &QuestionPageProps<L>) -> Callback<String, Reply> {
    let (index, answering) = (props.index, props.answering);
    let (plan, lab_handle, store) = (props.plan.clone(), props.lab_handle.clone(), props.store.clone());
    Callback::from(move |typed: String| {
        let is_work = plan.is_work(index);
        let answer =
            if is_work { plan.lesson.questions[index].task.work(&lab_handle.scenario) } else { typed };
        let (reply, right) = if answering == Answering::Checked {
            let mark = plan.mark(index, &answer);
            let right = mark.right;
            (Reply::Marked(mark), Some(right))
        } else {
            (Reply::Saved, None)
        };
        if lab_handle.scenario.submission.is_none() {
            let mut progress = store.progress().clone();
            progress.answer(&plan.lesson, index, &answer, right);
            let lesson = plan.clone();
            store.update(move |progress| progress.answer(&lesson.lesson, index, &answer, right));
            // The gate has to move before the timeline can.
            lab_handle.on_gate.emit(plan.gate(&progress));
        }
        // The step that was predicted is the reward.
        if right == Some(true) && !is_work && plan.start(index).1 == Some(lab_handle.step) {
            lab_handle.on_seek.emit(lab_handle.step + 1);
        }
        reply
    })
}
