//! A prompt, the form for its answer, and the engine's mark.

use cardlab_core::scenario::{Form, Mark};
use web_sys::HtmlInputElement;

use super::markdown::Markdown;
use super::term::use_unique_id;
use crate::prelude::*;

/// The id of the sidebar's one form. Its button is in the footer, where it is always in sight.
pub const ANSWER_FORM: &str = "course-answer";

pub fn submit_button(label: &'static str, is_primary: bool) -> Html {
    html! {
        <button type="submit" form={ANSWER_FORM} class={classes!("submit", is_primary.then_some("primary"))}>
            {label}
        </button>
    }
}

/// What a student is told of an answer.
#[derive(Clone, PartialEq)]
pub enum Reply {
    Marked(Mark),
    /// The mark comes when the lesson is handed in.
    Saved,
}

#[derive(Properties, PartialEq)]
pub struct ExerciseProps {
    pub prompt: AttrValue,
    pub form: Form,
    /// An answer that was given before, with its mark.
    #[prop_or_default]
    pub earlier: Option<(String, Reply)>,
    /// Takes the answer in the form. For [`Form::Work`] that is empty.
    pub check: Callback<String, Reply>,
    #[prop_or_default]
    pub hint: AttrValue,
    /// Whether the answer can no longer be changed.
    #[prop_or_default]
    pub is_closed: bool,
    /// Buttons under the answer.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Exercise(props: &ExerciseProps) -> Html {
    let group = use_unique_id("choice");
    let answer = use_state(|| props.earlier.as_ref().map(|(answer, _)| answer.clone()).unwrap_or_default());
    // The count makes the same mark twice in a row move, and be announced, twice.
    let mark = use_state(|| (0_usize, props.earlier.as_ref().map(|(_, mark)| mark.clone())));
    let feedback = use_node_ref();
    use_effect_with(mark.0, {
        let feedback = feedback.clone();
        move |&checks| {
            if checks > 0
                && let Some(element) = feedback.cast::<web_sys::Element>()
            {
                super::lesson::reveal(&element);
            }
        }
    });

    // The button that made the answer final has left the page, and the keyboard goes on from the next one.
    let was_closed = use_mut_ref(|| props.is_closed);
    use_effect_with(props.is_closed, move |&is_closed| {
        if was_closed.replace(is_closed) != is_closed
            && let Some(next) = super::find(".course-foot > :last-child")
        {
            crate::browser::focus(&next);
        }
    });

    let on_answer = Callback::from({
        let (answer, mark) = (answer.clone(), mark.clone());
        move |text| {
            answer.set(text);
            mark.set((mark.0, None));
        }
    });
    let onsubmit = {
        let (answer, mark, check) = (answer.clone(), mark.clone(), props.check.clone());
        let unfinished = unfinished(&props.form, &answer);
        move |event: SubmitEvent| {
            event.prevent_default();
            let marked = match unfinished {
                Some(reminder) => Reply::Marked(Mark::wrong(reminder)),
                None => check.emit((*answer).clone()),
            };
            mark.set((mark.0 + 1, Some(marked)));
        }
    };
    html! {
        <form id={ANSWER_FORM} class="exercise" {onsubmit}>
            <Markdown text={&props.prompt} />
            <fieldset class="contents" disabled={props.is_closed}>
                {fields(&props.form, &answer, &group, &on_answer)}
            </fieldset>
            <div aria-live="polite" ref={feedback}>
                {for mark.1.iter().map(|reply| html! {
                    <Feedback key={mark.0} reply={reply.clone()} is_final={props.is_closed} />
                })}
            </div>
            <div class="row">{props.children.clone()}</div>
            if !props.hint.is_empty() {
                <details>
                    <summary>{"Hint"}</summary>
                    <Markdown text={&props.hint} />
                </details>
            }
        </form>
    }
}

/// A form that is not filled in costs no try.
fn unfinished(form: &Form, answer: &str) -> Option<&'static str> {
    match form {
        Form::Choice(_) if answer.is_empty() => Some("Choose an answer first."),
        Form::Line { .. } if answer.trim().is_empty() => Some("Type an answer first."),
        Form::Cells { labels, .. }
            if answer.lines().filter(|cell| !cell.is_empty()).count() < labels.len() =>
        {
            Some("Fill in every cell first.")
        }
        _ => None,
    }
}

fn fields(form: &Form, answer: &str, group: &AttrValue, on_answer: &Callback<String>) -> Html {
    match form {
        Form::Choice(choices) => html! {
            <div class="choices" role="radiogroup" aria-label="Your answer">
                for choice in choices {
                    <label>
                        <input type="radio" name={group} value={choice.clone()} checked={choice == answer}
                            onchange={on_answer.reform(|event: Event| value_of(&event))} />
                        <span>{rich_text(choice)}</span>
                    </label>
                }
            </div>
        },
        Form::Line { placeholder } => html! {
            <input type="text" class="mono" aria-label="Your answer" placeholder={placeholder.clone()}
                value={answer.to_owned()} autocomplete="off" autocapitalize="off" spellcheck="false"
                oninput={on_answer.reform(|event: InputEvent| value_of(&event))} />
        },
        Form::Cells { labels, options } => cells(labels, options, answer, on_answer),
        Form::Work => {
            html! { <p class="muted">{"Make your change in the lab, and then press the button below."}</p> }
        }
    }
}

fn cells(labels: &[String], options: &[String], answer: &str, on_answer: &Callback<String>) -> Html {
    let mut chosen: Vec<String> = answer.split('\n').map(str::to_owned).collect();
    chosen.resize(labels.len(), String::new());
    let options: Vec<AttrValue> =
        std::iter::once("…".into()).chain(options.iter().cloned().map(Into::into)).collect();
    let cell = |(index, label): (usize, &String)| {
        let selected = options.iter().position(|option| *option == chosen[index]).unwrap_or(0);
        let (chosen, offered) = (chosen.clone(), options.clone());
        let on_change = on_answer.reform(move |option: usize| {
            let mut chosen = chosen.clone();
            chosen[index] = if option == 0 { String::new() } else { offered[option].to_string() };
            chosen.join("\n")
        });
        html! { <Select label={label.clone()} options={options.clone()} {selected} {on_change} /> }
    };
    html! {
        <div class="answer-cells" role="group" aria-label="Your answer">
            {for labels.iter().enumerate().map(cell)}
        </div>
    }
}

fn value_of(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

#[derive(Properties, PartialEq)]
pub struct FeedbackProps {
    pub reply: Reply,
    /// Whether there is no further try.
    #[prop_or_default]
    pub is_final: bool,
}

#[component]
pub fn Feedback(FeedbackProps { reply, is_final }: &FeedbackProps) -> Html {
    let (class, icon, word, text) = match reply {
        Reply::Marked(mark) if mark.right => ("tone-good", IconName::Check, "Right", &*mark.feedback),
        Reply::Marked(mark) if *is_final => ("tone-warn", IconName::Cross, "Wrong", &*mark.feedback),
        Reply::Marked(mark) => ("tone-warn", IconName::Question, "Not yet", &*mark.feedback),
        Reply::Saved if *is_final => {
            ("tone-accent", IconName::Lock, "Saved", "This answer is final. It is marked when you hand in.")
        }
        Reply::Saved => (
            "tone-accent",
            IconName::Info,
            "Saved",
            "It is marked when you hand in. Until then you can change it.",
        ),
    };
    html! {
        <div class={classes!("callout", "feedback", class)}>
            <strong><Icon name={icon} />{word}</strong>
            <Markdown text={text.to_owned()} />
        </div>
    }
}
