//! A scenario as a link, a file or a QR code.

use cardlab_core::limits;
use cardlab_core::scenario::{Lab, Link, Scenario};

use super::QrCode;
use crate::prelude::*;
use crate::shell::{SAFE_LINK_CHARS, address};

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
    let (scenario, name) = (props.scenario.clone(), format!("{}.toml", file_stem(&props.name)));
    let save = move |_| download(&name, "application/toml", scenario.to_toml().as_bytes());
    html! {
        <div class="handover">
            if url.len() <= limits::LINK_CHARS {
                <CopyField label="Link" text={&*url} />
            }
            if url.len() > SAFE_LINK_CHARS {
                <p class="muted">{format!("A link of {} characters may be cut on the way. The file is safer.", url.len())}</p>
            }
            <button onclick={save}><Icon name={IconName::Download} />{"Download the file"}</button>
            if props.with_qr_code {
                <QrCode text={&*url} />
            }
        </div>
    }
}
