//! The visible part of something that scrolls.

use gloo::utils::document_element;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::browser::{computed_style, listen};

/// In CSS pixels. All is zero until the element has been laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
    /// The size of 1rem, which presenter mode and the user's settings change.
    pub rem: f64,
}

impl Viewport {
    pub fn of(element: &Element) -> Self {
        let rem = computed_style(&document_element(), "font-size");
        Self {
            left: element.scroll_left().into(),
            top: element.scroll_top().into(),
            width: element.client_width().into(),
            height: element.client_height().into(),
            rem: rem.trim_end_matches("px").parse().unwrap_or(16.0),
        }
    }
}

/// Follows an element as it scrolls and changes size.
#[hook]
pub fn use_viewport(node: &NodeRef) -> UseStateHandle<Viewport> {
    let viewport = use_state_eq(Viewport::default);
    let setter = viewport.setter();
    use_effect_with(node.clone(), move |node| {
        let watching = node.cast::<Element>().and_then(|element| {
            let measure = {
                let element = element.clone();
                move || setter.set(Viewport::of(&element))
            };
            measure();
            let on_resize = Closure::<dyn Fn()>::new(measure.clone());
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, on_resize, listen(&element, "scroll", move |_: &Event| measure())))
        });
        move || watching.into_iter().for_each(|(observer, ..)| observer.disconnect())
    });
    viewport
}
