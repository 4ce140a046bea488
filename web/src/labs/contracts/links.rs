//! How an applet and a service look, and the keys that light them in every pane.

use cardlab_core::cap::Aid;
use cardlab_core::contract::{Names, Service};
use cardlab_web::prelude::*;

/// Longer lists end with a count of the rest.
pub const LISTED: usize = 24;

pub fn applet(aid: Aid) -> String {
    format!("applet-{aid}")
}

pub fn service(service: Service) -> String {
    format!("service-{service}")
}

pub fn chip(text: String, link: String, tone: Tone) -> Html {
    html! { <span class={classes!("chip", tone.class())} data-link={link} title={text.clone()}>{text.clone()}</span> }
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

/// A name that may wrap after each of its words.
pub fn breakable(name: &str) -> Html {
    name.split_inclusive(['_', '.']).map(|part| html! { <>{part}<wbr /></> }).collect()
}
