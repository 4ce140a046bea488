//! How an applet and a service look, and the keys that light them in every pane.

use cardlab_core::cap::Aid;
use cardlab_core::contract::{Names, Service};
use web_sys::Element;

use crate::shell::prelude::*;

/// Longer lists end with a count of the rest.
pub const LISTED: usize = 24;
/// A sentence names no more items of a list than these.
pub const SPOKEN: usize = 4;

pub fn applet(aid: Aid) -> String {
    format!("applet-{aid}")
}

pub fn service(service: Service) -> String {
    format!("service-{service}")
}

pub fn chip(text: String, link: String, tone: Tone) -> Html {
    html! {
        <span class={classes!("chip", tone.class())} data-link={link} title={text.clone()}>
            {text.clone()}
        </span>
    }
}

pub fn service_chip(names: &Names, it: Service, tone: Tone) -> Html {
    chip(names.service(it), service(it), tone)
}

/// The first few of `count` items.
pub fn cells(items: impl Iterator<Item = Html>, count: usize) -> Html {
    html! {
        <div class="cells">
            {items.take(LISTED).collect::<Html>()}
            if count == 0 { <span class="muted">{"none"}</span> }
            if count > LISTED { <span class="muted">{format!("and {} more", count - LISTED)}</span> }
        </div>
    }
}

/// The same, where the step's sentence names the first of them.
pub fn spoken_cells(items: impl Iterator<Item = Html>, count: usize) -> Html {
    let marked = |(index, item): (usize, Html)| {
        if index < SPOKEN {
            html! { <div data-spoken="">{item}</div> }
        } else {
            item
        }
    };
    cells(items.enumerate().map(marked), count)
}

/// A name that may wrap after each of its words.
pub fn breakable(name: &str) -> Html {
    let (mut words, mut previous) = (Vec::<String>::new(), '_');
    for c in name.chars() {
        let starts_word = "_.".contains(previous) || c.is_uppercase() && previous.is_lowercase();
        match words.last_mut() {
            Some(word) if !starts_word => word.push(c),
            _ => words.push(c.into()),
        }
        previous = c;
    }
    words.into_iter().map(|word| html! { <>{word}<wbr /></> }).collect()
}

/// Scrolls a pane, and not the page, until the cell of the first match of a selector is in view.
pub fn reveal(content: &Element, selectors: &[&str]) {
    let found = selectors.iter().find_map(|selector| content.query_selector(selector).ok()?);
    let Ok(Some(pane)) = content.closest(".pane-body") else { return };
    let Some(cell) = found.and_then(|it| it.closest("td").ok()?) else { return };
    let (view, cell) = (pane.get_bounding_client_rect(), cell.get_bounding_client_rect());
    let [right, below] = [cell.right() - view.right(), cell.bottom() - view.bottom()].map(|it| it.max(0.0));
    pane.scroll_by_with_x_and_y(
        right + (cell.left() - view.left()).min(0.0),
        below + (cell.top() - view.top()).min(0.0),
    );
}
