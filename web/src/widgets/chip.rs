//! Small coloured labels.

use yew::prelude::*;

use super::{Tone, unless_empty};

/// A name of at most this length has room in any chip.
const BRIEF: usize = 6;

/// The kinds of type that have a colour and an outline of their own, in every lab.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    Top,
    Short,
    Int,
    Bool,
    Null,
    Array,
    Class,
    Uninitialised,
    ReturnAddress,
    Bottom,
}

impl TypeKind {
    /// The classes of a chip of this kind with this text.
    pub fn chip(self, text: &str) -> Classes {
        classes!("chip", self.class(), (text.len() <= BRIEF).then_some("brief"))
    }

    /// Sets `--tone` and `--tone-soft`, as [`Tone::class`] does.
    pub fn class(self) -> &'static str {
        match self {
            Self::Top => "type-top",
            Self::Short => "type-short",
            Self::Int => "type-int",
            Self::Bool => "type-bool",
            Self::Null => "type-null",
            Self::Array => "type-array",
            Self::Class => "type-class",
            Self::Uninitialised => "type-uninitialised",
            Self::ReturnAddress => "type-return-address",
            Self::Bottom => "type-bottom",
        }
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
    let class =
        classes!(props.kind.chip(&props.text), props.changed.then_some("changed"), props.class.clone());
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
