//! Small coloured labels.

use cardlab_core::labs::TypeKind;
use yew::prelude::*;

use super::{Tone, unless_empty};

/// A name of at most this length has room in any chip.
const BRIEF: usize = 6;

/// The classes of a chip of this kind with this text.
pub fn chip_classes(kind: TypeKind, text: &str) -> Classes {
    classes!("chip", type_class(kind), (text.len() <= BRIEF).then_some("brief"))
}

/// The class that sets `--tone` and `--tone-soft` for a type, as [`Tone::class`] does for a tone.
pub fn type_class(kind: TypeKind) -> &'static str {
    match kind {
        TypeKind::Top => "type-top",
        TypeKind::Short => "type-short",
        TypeKind::Int => "type-int",
        TypeKind::Bool => "type-bool",
        TypeKind::Null => "type-null",
        TypeKind::Array => "type-array",
        TypeKind::Class => "type-class",
        TypeKind::Uninitialised => "type-uninitialised",
        TypeKind::ReturnAddress => "type-return-address",
        TypeKind::Bottom => "type-bottom",
    }
}

#[derive(Properties, PartialEq)]
pub struct TypeChipProps {
    pub kind: TypeKind,
    pub text: AttrValue,
    #[prop_or_default]
    pub link: AttrValue,
    #[prop_or_default]
    pub changed: bool,
    #[prop_or_default]
    pub title: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub onclick: Option<Callback<MouseEvent>>,
}

#[component]
pub fn TypeChip(props: &TypeChipProps) -> Html {
    let class = classes!(
        chip_classes(props.kind, &props.text),
        props.changed.then_some("changed"),
        props.class.clone()
    );
    let (link, title) = (unless_empty(&props.link), unless_empty(&props.title));
    match props.onclick.clone() {
        Some(onclick) => {
            html! { <button type="button" {class} data-link={link} {title} {onclick}>{&props.text}</button> }
        }
        None => html! { <span {class} data-link={link} {title}>{&props.text}</span> },
    }
}

#[derive(Properties, PartialEq)]
pub struct BadgeProps {
    #[prop_or_default]
    pub tone: Tone,
    pub text: AttrValue,
}

#[component]
pub fn Badge(props: &BadgeProps) -> Html {
    html! { <span class={classes!("badge", props.tone.class())}>{&props.text}</span> }
}
