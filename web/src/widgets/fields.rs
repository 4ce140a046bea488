//! Labelled form fields.

use cardlab_core::text::straighten;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::{Icon, IconName, Problem, unless_empty, use_report};
use crate::browser::OpenedFile;
use crate::browser::files::Picked;

fn input_of(event: &Event) -> HtmlInputElement {
    event.target_unchecked_into()
}

fn field(label: &AttrValue, control: Html, error: Option<&str>) -> Html {
    html! {
        <div class="field">
            <label><span class="field-label">{label}</span>{control}</label>
            if let Some(error) = error { <p class="field-error" role="alert">{super::rich_text(error)}</p> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct TextFieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub on_change: Callback<String>,
    #[prop_or_default]
    pub placeholder: AttrValue,
    #[prop_or_default]
    pub error: Option<String>,
    #[prop_or_default]
    pub mono: bool,
    #[prop_or_default]
    pub disabled: bool,
}

/// What is being typed stays on screen, even if the owner tidies it or does not take it yet.
#[component]
pub fn TextField(props: &TextFieldProps) -> Html {
    let draft = use_state(|| None::<AttrValue>);
    let oninput = {
        let (draft, on_change) = (draft.setter(), props.on_change.clone());
        move |event: InputEvent| {
            let text = input_of(&event).value();
            draft.set(Some(text.clone().into()));
            on_change.emit(text);
        }
    };
    let value = (*draft).clone().unwrap_or_else(|| props.value.clone());
    let control = html! {
        <input type="text" class={props.mono.then_some("mono")} {value} {oninput}
            onblur={move |_| draft.set(None)}
            placeholder={unless_empty(&props.placeholder)} disabled={props.disabled} autocomplete="off"
            spellcheck={super::aria(!props.mono)} aria-invalid={props.error.as_ref().map(|_| "true")} />
    };
    field(&props.label, control, props.error.as_deref())
}

#[derive(Properties, PartialEq)]
pub struct NumberFieldProps {
    pub label: AttrValue,
    pub value: f64,
    pub min: f64,
    pub max: f64,
    /// If this is whole, so must the value be.
    #[prop_or(1.0)]
    pub step: f64,
    #[prop_or_default]
    pub unit: AttrValue,
    pub on_change: Callback<f64>,
    #[prop_or_default]
    pub disabled: bool,
}

/// Passes on only numbers that are in range, and says what is wrong with any other.
#[component]
pub fn NumberField(props: &NumberFieldProps) -> Html {
    let draft = use_state(|| None::<String>);
    let (min, max, is_whole) = (props.min, props.max, props.step.fract() == 0.0);
    let read = move |text: &str| {
        let number = straighten(text).trim().parse::<f64>().ok();
        number.filter(|number| (min..=max).contains(number) && (!is_whole || number.fract() == 0.0))
    };
    let oninput = {
        let (draft, on_change) = (draft.setter(), props.on_change.clone());
        move |event: InputEvent| {
            let text = input_of(&event).value();
            if let Some(number) = read(&text) {
                on_change.emit(number);
            }
            draft.set(Some(text));
        }
    };
    let error = draft
        .as_deref()
        .filter(|text| read(text).is_none())
        .map(|_| format!("Give a {}number from {min} to {max}.", if is_whole { "whole " } else { "" }));
    let value = (*draft).clone().unwrap_or_else(|| props.value.to_string());
    let control = html! {
        <span class="field-number">
            <input type="number" {value} min={min.to_string()} max={max.to_string()}
                step={props.step.to_string()}
                {oninput} onblur={move |_| draft.set(None)} disabled={props.disabled}
                aria-invalid={super::aria(error.is_some())} />
            if !props.unit.is_empty() { <span class="muted">{&props.unit}</span> }
        </span>
    };
    field(&props.label, control, error.as_deref())
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    pub label: AttrValue,
    pub options: Vec<AttrValue>,
    pub selected: usize,
    pub on_change: Callback<usize>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    let redraw = use_force_update();
    // Once the user has chosen, the browser no longer heeds the `selected` attribute.
    use_effect({
        let (node, selected) = (node.clone(), props.selected);
        move || {
            if let Some(list) = node.cast::<HtmlSelectElement>() {
                list.set_selected_index(selected as i32);
            }
        }
    });
    let on_change = props.on_change.clone();
    let onchange = move |event: Event| {
        on_change.emit(event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize);
        redraw.force_update();
    };
    let control = html! {
        <select ref={node} {onchange} disabled={props.disabled} aria-label={&props.label}>
            {for props.options.iter().map(|option| html! { <option>{option}</option> })}
        </select>
    };
    field(&props.label, control, None)
}

#[derive(Properties, PartialEq)]
pub struct CheckboxProps {
    pub label: AttrValue,
    pub checked: bool,
    pub on_change: Callback<bool>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Checkbox(props: &CheckboxProps) -> Html {
    // Drawing again puts the tick back if the owner does not take the change.
    let (redraw, on_change) = (use_force_update(), props.on_change.clone());
    let onchange = move |event: Event| {
        on_change.emit(input_of(&event).checked());
        redraw.force_update();
    };
    html! {
        <label class="checkbox">
            <input type="checkbox" checked={props.checked} disabled={props.disabled} {onchange} />
            <span>{&props.label}</span>
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct SliderProps {
    pub label: AttrValue,
    pub value: f64,
    pub min: f64,
    pub max: f64,
    #[prop_or(1.0)]
    pub step: f64,
    /// The value in words, if the bare number will not do.
    #[prop_or_default]
    pub shown: AttrValue,
    pub on_change: Callback<f64>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Slider(props: &SliderProps) -> Html {
    let node = use_node_ref();
    // The value has to be set after the bounds, or the browser cuts it to the old ones.
    use_effect({
        let (node, value) = (node.clone(), props.value);
        move || {
            if let Some(input) = node.cast::<HtmlInputElement>() {
                input.set_value_as_number(value);
            }
        }
    });
    let shown = unless_empty(&props.shown).unwrap_or_else(|| props.value.to_string().into());
    let control = html! {
        <span class="field-number">
            <input ref={node} type="range" min={props.min.to_string()} max={props.max.to_string()}
                step={props.step.to_string()} disabled={props.disabled} aria-label={&props.label}
                aria-valuetext={&shown}
                oninput={props.on_change.reform(|event: InputEvent| input_of(&event).value_as_number())} />
            <span class="field-shown" aria-hidden="true">{&shown}</span>
        </span>
    };
    field(&props.label, control, None)
}

#[derive(Properties, PartialEq)]
pub struct FileButtonProps {
    pub label: AttrValue,
    pub on_open: Callback<Vec<OpenedFile>>,
    #[prop_or_default]
    pub disabled: bool,
    #[prop_or_default]
    pub class: Classes,
}

/// A real file input that looks like a button.
#[component]
pub fn FileButton(props: &FileButtonProps) -> Html {
    let (on_open, report) = (props.on_open.clone(), use_report());
    let onchange = move |event: Event| {
        let (picked, on_open, report) =
            (Picked::from_input(&input_of(&event)), on_open.clone(), report.clone());
        if picked.is_empty() {
            return;
        }
        spawn_local(async move {
            match picked.read().await {
                Ok(files) => on_open.emit(files),
                Err(diagnostic) => report.emit(Problem::Fault(diagnostic)),
            }
        });
    };
    html! {
        <label class={classes!("button", "file-button", props.class.clone())}>
            <Icon name={IconName::Upload} />
            <span>{&props.label}</span>
            <input type="file" multiple=true disabled={props.disabled} {onchange} />
        </label>
    }
}
