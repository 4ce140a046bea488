//! A lesson's last page: the marks, handing in, and the next lesson.

use cardlab_core::labs::course;
use cardlab_core::scenario::{Gate, Lab, Page, Seed, Submission};
use cardlab_core::text::count;

use super::handover::Handover;
use super::name::StudentName;
use super::plan::Plan;
use super::store::Store;
use super::{lesson_link, set_with};
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct FinishProps<L: Lab> {
    pub plan: Shared<Plan<L>>,
    pub store: Store,
    /// The answers that stand, from the student's progress or from a submission.
    pub standing: Submission,
    pub is_submission: bool,
    pub gate: Option<Gate<L>>,
    /// Turns to a page.
    pub go: Callback<usize>,
}

#[component]
pub fn Finish<L: Lab>(props: &FinishProps<L>) -> Html {
    let FinishProps { plan, store, standing, is_submission, gate, go } = props;
    let (id, is_handing_in) = (&plan.key, use_state(|| false));
    let marks_wait =
        plan.lesson.view.marks_after_hand_in && !is_submission && !store.progress().is_handed_in(id);
    let marks = use_memo((plan.clone(), standing.clone()), |(plan, standing)| {
        let mut marks = Vec::new();
        for (index, question) in plan.lesson.questions.iter().enumerate() {
            let is_right =
                |answer: &String| plan.lesson.mark_answer(index, standing.seed(question), answer).right;
            marks.push(standing.answers.get(&question.id).map(is_right));
        }
        marks
    });
    let solved = marks.iter().filter(|&&mark| mark == Some(true)).count();
    let summary = match marks.len() {
        0 => "That was the last note. The lab is yours to try things in.".to_owned(),
        all if *is_submission => format!("{} has {solved} of {all} right.", display_name(&standing.student)),
        all if marks_wait => {
            format!("You have answered {} of {all}. The marks come when you hand in.", standing.answers.len())
        }
        all if solved == all => "You have solved every question.".to_owned(),
        all => format!("You have solved {solved} of {all}."),
    };
    let is_over = *is_submission || plan.lesson.view.marks_after_hand_in;
    let row = |(at, page): (usize, &Page)| {
        let &Page::Question(index) = page else { return None };
        let question = &plan.lesson.questions[index];
        let (tone, text) = match (marks[index], gate) {
            (Some(_), _) if marks_wait => (Tone::Accent, "Saved".to_owned()),
            (Some(true), _) => (Tone::Good, "Right".to_owned()),
            (Some(false), _) => (Tone::Warn, if is_over { "Wrong" } else { "Not yet" }.to_owned()),
            (None, Some(gate)) if gate.closes(&plan.outline, at) => {
                (Tone::Muted, format!("After question {}", gate.question + 1))
            }
            (None, _) => (Tone::Muted, "No answer".to_owned()),
        };
        let mut remarks = Vec::new();
        match standing.tries.get(&question.id) {
            Some(1) => remarks.push("1 try".to_owned()),
            Some(tries) => remarks.push(format!("{tries} tries")),
            None => {}
        }
        if let Some(other) = standing.other_variant(question) {
            remarks.push(format!("answered {}", other.in_words()));
        }
        Some(html! {
            <li><button class="list-row" onclick={go.reform(move |_| at)}>
                <span>{format!("Question {}", index + 1)}<small class="muted">{remarks.join(", ")}</small></span>
                <Badge {tone} {text} />
            </button></li>
        })
    };
    let next =
        if *is_submission { None } else { course::lessons().skip_while(|lesson| lesson.id != id).nth(1) };
    let next = next.map(|lesson| (lesson.id, lesson.title()));
    html! {
        <div class="finish">
            <p>{summary}</p>
            if !marks.is_empty() {
                <ul>{for plan.outline.pages.iter().enumerate().filter_map(row)}</ul>
                if *is_submission {
                    <p class="muted">
                        {rich_text(
                            "These marks trust this copy of the questions. `cardlab grade` uses yours."
                        )}
                    </p>
                } else {
                    <button onclick={set_with(&is_handing_in, |_| true)}>{"Hand in…"}</button>
                }
            }
            if let Some((id, title)) = next {
                <a class="next-lesson" href={lesson_link(id)}>
                    <span class="caption">{"Next lesson"}</span>{title}
                </a>
            } else if !is_submission && course::lessons().any(|lesson| lesson.id == id) {
                <p>
                    {"That was the last lesson. Open a CAP file of your own in any of the first four \
                      labs, and see what it does."}
                </p>
            }
            if *is_handing_in {
                <Dialog title="Hand in" on_close={set_with(&is_handing_in, |()| false)}>
                    <StudentName store={store.clone()} />
                    {hand_in(props, marks_wait)}
                </Dialog>
            }
        </div>
    }
}

fn display_name(student: &str) -> &str {
    if student.is_empty() { "A student with no name" } else { student }
}

fn hand_in<L: Lab>(FinishProps { plan, store, standing, .. }: &FinishProps<L>, marks_wait: bool) -> Html {
    if !Seed::is_name(&standing.student) {
        return html! {
            <p>
                {"Give your name and press Enter. You then get a link and a file, either of which will do."}
            </p>
        };
    }
    let (answered, asked) = (standing.answers.len(), plan.lesson.questions.len());
    let tone = if answered < asked { "tone-warn" } else { "tone-good" };
    let holds = format!("This holds your answers to {answered} of {}. ", count(asked, "question"));
    if marks_wait {
        let (plan, store) = (plan.clone(), store.clone());
        let onclick = move |_| {
            let plan = plan.clone();
            store.update(move |progress| progress.hand_in(&plan.lesson));
        };
        return html! {
            <div class="handover">
                <p class={classes!("callout", tone)}>
                    {holds}{"Once you hand in, you see the marks, and no answer can be added or changed."}
                </p>
                <button class="primary" {onclick}>{"Hand in and see the marks"}</button>
            </div>
        };
    }
    let name = format!("{} {}", plan.lesson.title, standing.student);
    html! {
        <>
            <p class={classes!("callout", tone)}>
                {holds}{"Nothing is sent from here: give the link or the file to your instructor."}
            </p>
            for (index, question) in plan.lesson.questions.iter().enumerate() {
                if let Some(other) = standing.other_variant(question) {
                    <p class="muted">
                        {format!(
                            "Question {} was answered {}. The answer is handed in, and the grades say that it \
                             is not to this name's variant.",
                            index + 1,
                            other.in_words()
                        )}
                    </p>
                }
            }
            <Handover<L> scenario={Shared::new(plan.lesson.handed_in(standing.clone()))} {name} />
        </>
    }
}
