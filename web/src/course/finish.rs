//! A lesson's last page: the marks, handing in, and the next lesson.

use cardlab_core::labs::course;
use cardlab_core::scenario::{Lab, Named, Page, Submission};

use super::handover::Handover;
use super::plan::Plan;
use super::question::StudentName;
use super::store::Store;
use super::{lesson_link, set_with};
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct FinishProps<L: Lab> {
    pub id: AttrValue,
    pub plan: Shared<Plan<L>>,
    pub store: Store,
    pub answers: Named<String>,
    pub is_handed_in: bool,
    /// Turns to a page.
    pub go: Callback<usize>,
}

#[component]
pub fn Finish<L: Lab>(props: &FinishProps<L>) -> Html {
    let FinishProps { id, plan, store, answers, is_handed_in, go } = props;
    let is_handing_in = use_state(|| false);
    let marks = use_memo((plan.clone(), answers.clone()), |(plan, answers)| {
        let questions = plan.lesson.questions.iter().enumerate();
        let marks =
            questions.map(|(index, question)| Some(plan.mark(index, answers.get(&question.id)?).right));
        marks.collect::<Vec<Option<bool>>>()
    });
    let solved = marks.iter().filter(|&&mark| mark == Some(true)).count();
    let summary = match marks.len() {
        0 => "That was the last note. The lab is yours to try things in.".to_owned(),
        all if *is_handed_in => format!("{} has {solved} of {all} right.", display_name(&plan.student)),
        all if solved == all => "You have solved every question.".to_owned(),
        all => format!("You have solved {solved} of {all}."),
    };
    let row = |(at, page): (usize, &Page)| {
        let &Page::Question(index) = page else { return None };
        let (tone, text) = match marks[index] {
            Some(true) => (Tone::Good, "Right"),
            Some(false) => (Tone::Warn, "Not yet"),
            None => (Tone::Muted, "No answer"),
        };
        Some(html! {
            <li><button class="list-row" onclick={go.reform(move |_| at)}>
                <span>{format!("Question {}", index + 1)}</span><Badge {tone} {text} />
            </button></li>
        })
    };
    let next =
        if *is_handed_in { None } else { course::lessons().skip_while(|lesson| lesson.id != id).nth(1) };
    let next = next.map(|lesson| (lesson.id, lesson.title()));
    html! {
        <div class="finish">
            <p>{summary}</p>
            if !marks.is_empty() {
                <ul>{for plan.outline.pages.iter().enumerate().filter_map(row)}</ul>
                if *is_handed_in {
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
            } else if !is_handed_in && course::lessons().any(|lesson| lesson.id == id) {
                <p>
                    {"That was the last lesson. Open a CAP file of your own in any of the first four \
                      labs, and see what it does."}
                </p>
            }
            if *is_handing_in {
                <Dialog title="Hand in" on_close={set_with(&is_handing_in, |()| false)}>
                    <StudentName store={store.clone()} />
                    {hand_in(plan, answers)}
                </Dialog>
            }
        </div>
    }
}

fn display_name(student: &str) -> &str {
    if student.is_empty() { "A student with no name" } else { student }
}

fn hand_in<L: Lab>(plan: &Plan<L>, answers: &Named<String>) -> Html {
    if plan.student.is_empty() {
        return html! {
            <p>
                {"Give your name and press Enter. You then get a link and a file, either of which will do."}
            </p>
        };
    }
    let submission = Submission { student: plan.student.clone(), answers: answers.clone() };
    let (answered, asked) = (answers.len(), plan.lesson.questions.len());
    let name = format!("{} {}", plan.lesson.title, plan.student);
    html! {
        <>
            <p class={classes!("callout", if answered < asked { "tone-warn" } else { "tone-good" })}>
                {format!("This holds your answers to {answered} of {asked} questions. ")}
                if answered < asked && plan.lesson.questions.iter().any(|question| question.vary) {
                    {"A question with variants counts only if you answered it under this name. "}
                }
                {"Nothing is sent from here: give the link or the file to your instructor."}
            </p>
            <Handover<L> scenario={Shared::new(plan.lesson.handed_in(submission))} {name} />
        </>
    }
}
