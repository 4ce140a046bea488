//! Predict mode: say what the next step does before seeing it, in any scenario.

use cardlab_core::scenario::{Lab, Mark, Question, Task};

use super::exercise::{Exercise, Feedback, Reply, submit_button};
use super::{LabHandle, Sidebar, Tool, ToolProps, find};
use crate::prelude::*;

/// Steps that one press searches for something to ask. Each may cost a run of the lab.
const LOOK_AHEAD: usize = 40;

#[component]
pub fn PredictButton(props: &ToolProps) -> Html {
    let is_on = props.tool == Some(Tool::Predict);
    html! {
        <button type="button" class="quiet" title="Say what each step will do before you see it"
            aria-pressed={aria(is_on)}
            onclick={props.on_tool.reform(move |_| (!is_on).then_some(Tool::Predict))}>
            <Icon name={IconName::Question} />{"Predict"}
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct PredictProps<L: Lab> {
    pub lab_handle: LabHandle<L>,
    pub on_close: Callback<()>,
}

#[derive(Clone, Default)]
struct Score {
    asked: usize,
    right_at_once: usize,
    /// The step of the last answer, and its mark.
    last: Option<(usize, Mark)>,
}

#[component]
pub fn Predict<L: Lab>(props: &PredictProps<L>) -> Html {
    let lab_handle = &props.lab_handle;
    let step = lab_handle.step;
    let score = use_state(Score::default);
    let asked = use_memo((lab_handle.scenario.clone(), step), |(scenario, step)| {
        let question = Question::new("predict", L::Task::predict(scenario, *step)?);
        Some((question.pose(scenario, "").ok()?, question))
    });

    let check = Callback::from({
        let (lab_handle, asked, score) = (lab_handle.clone(), asked.clone(), score.clone());
        move |answer: String| {
            let marked =
                (*asked).as_ref().map(|(_, question)| question.check(&lab_handle.scenario, "", &answer));
            let mark = marked.and_then(Result::ok).unwrap_or_else(|| Mark::wrong("This cannot be checked."));
            let is_first = score.last.as_ref().is_none_or(|&(at, _)| at != step);
            score.set(Score {
                asked: score.asked + usize::from(is_first),
                right_at_once: score.right_at_once + usize::from(is_first && mark.right),
                last: Some((step, mark.clone())),
            });
            if mark.right {
                lab_handle.on_seek.emit(step + 1);
            }
            Reply::Marked(mark)
        }
    });
    let skip = lab_handle.on_seek.reform({
        let (scenario, end) = (lab_handle.scenario.clone(), lab_handle.last_step.min(step + LOOK_AHEAD));
        move |_| (step + 1..end).find(|&step| L::Task::predict(&scenario, step).is_some()).unwrap_or(end)
    });
    // The form is made anew for each question, and the keyboard should not have to find it again.
    let shown_step = use_mut_ref(|| step);
    let body = use_node_ref();
    use_effect_with((score.asked, step), {
        let body = body.clone();
        move |_| {
            let is_lost = gloo::utils::document().active_element().is_none_or(|it| it.tag_name() == "BODY");
            let has_moved_on =
                shown_step.replace(step) != step && find(".course-foot .submit:focus").is_some();
            if (is_lost || has_moved_on)
                && let Some(body) = body.cast::<web_sys::HtmlElement>()
            {
                let _ = body.focus();
            }
        }
    });

    let (question, footer) = match &*asked {
        Some((posed, _)) => (
            html! {
                <Exercise key={format!("{step} {}", posed.prompt)} prompt={posed.prompt.clone()}
                    form={posed.form.clone()} {check} />
            },
            html! { <>{submit_button("Check", true)}<button type="button" onclick={skip}>{"Skip"}</button></> },
        ),
        None if step >= lab_handle.last_step => (
            html! { <p>{"This is the end of the run."}</p> },
            html! { <button onclick={lab_handle.on_seek.reform(|_| 0)}>{"Start again"}</button> },
        ),
        None => (
            html! { <p>{"There is nothing to predict right here."}</p> },
            html! { <button class="primary" onclick={skip}>{"Go to the next question"}</button> },
        ),
    };
    let reward = score.last.as_ref().filter(|(at, mark)| mark.right && at + 1 == step);
    let tools = html! {
        <IconButton icon={IconName::Close} label="Leave predict mode"
            onclick={props.on_close.reform(|_| ())} />
    };
    let progress = html! {
        <span class="muted">
            {format!("Right at the first try: {} of {}", score.right_at_once, score.asked)}
        </span>
    };
    html! {
        <Sidebar kind="Predict mode" title="What happens next?" {tools} {progress} {footer}>
            <div aria-live="polite">
                {for reward.map(|(at, mark)| html! { <Feedback key={*at} reply={Reply::Marked(mark.clone())} /> })}
            </div>
            <div class="question" tabindex="-1" ref={body}>{for [question]}</div>
        </Sidebar>
    }
}
