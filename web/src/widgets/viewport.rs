//! The visible part of something that scrolls.

use std::cell::Cell;
use std::rc::Rc;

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

/// An element that scrolls, for a component that draws only the part in view.
#[derive(Clone)]
pub struct Scroller {
    node: NodeRef,
    /// As it is drawn.
    viewport: Rc<Cell<Viewport>>,
    redraw: UseForceUpdateHandle,
}

impl Scroller {
    pub fn viewport(&self) -> Viewport {
        self.viewport.get()
    }

    /// To be called while drawing, so that the place which is left is not drawn first. The element moves
    /// once all components are drawn, and so the browser lays the page out only once.
    pub fn scroll_to(&self, left: f64, top: f64) {
        let from = self.viewport();
        let to = Viewport { left: left.max(0.0).round(), top: top.max(0.0).round(), ..from };
        if to == from {
            return;
        }
        self.viewport.set(to);
        let scroller = self.clone();
        yew::platform::spawn_local(async move {
            let Some(element) = scroller.node.cast::<Element>() else { return };
            if to.left != from.left {
                element.set_scroll_left(to.left as i32);
            }
            if to.top != from.top {
                element.set_scroll_top(to.top as i32);
            }
            scroller.measure();
        });
    }

    fn measure(&self) {
        let Some(now) = self.node.cast::<Element>().map(|element| Viewport::of(&element)) else { return };
        if self.viewport.replace(now) != now {
            self.redraw.force_update();
        }
    }
}

/// Follows an element as it scrolls and changes size.
#[hook]
pub fn use_scroller(node: &NodeRef) -> Scroller {
    let viewport = use_memo((), |()| Cell::default());
    let scroller = Scroller { node: node.clone(), viewport, redraw: use_force_update() };
    let watched = scroller.clone();
    use_effect_with(node.clone(), move |node| {
        let watching = node.cast::<Element>().and_then(|element| {
            let measure = move || watched.measure();
            measure();
            let on_resize = Closure::<dyn Fn()>::new(measure.clone());
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, on_resize, listen(&element, "scroll", move |_: &Event| measure())))
        });
        move || {
            // The closure and the listener live until here.
            if let Some((observer, _on_resize, _on_scroll)) = watching {
                observer.disconnect();
            }
        }
    });
    scroller
}

#[hook]
pub fn use_viewport(node: &NodeRef) -> Viewport {
    use_scroller(node).viewport()
}
