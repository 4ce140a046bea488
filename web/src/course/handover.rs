//! A scenario as a link, a file or a QR code.

use cardlab_core::limits;
use cardlab_core::scenario::{Lab, Link, Scenario};

use crate::address::{SAFE_LINK_CHARS, address};
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct HandoverProps<L: Lab> {
    pub scenario: Shared<Scenario<L>>,
    /// What the file is named after.
    pub name: AttrValue,
    #[prop_or_default]
    pub with_qr_code: bool,
}

#[component]
pub fn Handover<L: Lab>(props: &HandoverProps<L>) -> Html {
    let url = use_memo(props.scenario.clone(), |scenario| {
        AttrValue::from(address(&Link::to(scenario.link(0).target).fragment()))
    });
    html! {
        <div class="handover">
            if url.len() <= limits::LINK_CHARS {
                <CopyField label="Link" text={&*url} />
            }
            if url.len() > SAFE_LINK_CHARS {
                <p class="muted">
                    {format!("A link of {} characters may be cut on the way. The file is safer.", url.len())}
                </p>
            }
            {download_button(&props.scenario, format!("{}.toml", file_stem(&props.name)))}
            if props.with_qr_code {
                <QrCode text={&*url} />
            }
        </div>
    }
}

pub fn download_button<L: Lab>(scenario: &Shared<Scenario<L>>, name: String) -> Html {
    let scenario = scenario.clone();
    let onclick = move |_| download(&name, "application/toml", scenario.to_toml().as_bytes());
    html! { <button {onclick}><Icon name={IconName::Download} />{"Download the file"}</button> }
}
