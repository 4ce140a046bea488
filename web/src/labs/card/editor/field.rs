//! A text field whose changes may be refused.

use cardlab_core::Result;
use cardlab_core::labs::card::CardSetup;

use crate::labs::card::Stage;
use crate::shell::prelude::*;

/// `subject` tells fields of the same label apart, so that one file's refused text is not shown for the next.
pub fn checked_field(
    stage: &Stage,
    (label, subject): (&'static str, usize),
    value: &str,
    change: impl Fn(&mut CardSetup, String) -> Result<()> + 'static,
) -> Html {
    let stage = stage.clone();
    let apply = move |text: String| super::try_edit(&stage, Some(label), |setup| change(setup, text));
    html! { <CheckedField {label} {subject} value={value.to_owned()} {apply} /> }
}

#[derive(Properties, PartialEq)]
struct FieldProps {
    label: &'static str,
    subject: usize,
    value: AttrValue,
    apply: Callback<String, Result<()>>,
}

#[derive(Clone)]
struct Refusal {
    /// The subject and the value that the text would have replaced.
    of: (usize, AttrValue),
    text: AttrValue,
    reason: String,
}

#[component]
fn CheckedField(props: &FieldProps) -> Html {
    let refusal = use_state(|| None::<Refusal>);
    let of = (props.subject, props.value.clone());
    let shown = (*refusal).clone().filter(|refusal| refusal.of == of);
    let apply = props.apply.clone();
    let on_change = move |text: String| {
        let fault = apply.emit(text.clone()).err();
        refusal.set(fault.map(|fault| Refusal { of: of.clone(), text: text.into(), reason: fault.message }));
    };
    let (value, error) = shown.map_or((props.value.clone(), None), |it| (it.text, Some(it.reason)));
    html! { <TextField label={props.label} {value} {error} {on_change} mono=true /> }
}
