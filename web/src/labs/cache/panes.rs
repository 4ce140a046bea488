//! Which panes are on screen.

use cardlab_core::memory::PolicyName;

use super::{Props, eeprom, ram, requests, score, sweep, time};
use crate::shell::prelude::*;

#[component]
pub fn Panes(Props { stage }: &Props) -> Html {
    // The job lives here, so that its results are still there after a look at one of its runs.
    let job = sweep::use_sweep(stage);
    if stage.trace.is_sweep() {
        return sweep::panes(stage, &job);
    }
    html! {
        <div class="panes flex cache-panes">
            <div class="stack cache-side">
                <requests::RequestsPane {stage} />
                <time::TimePane {stage} />
            </div>
            <div class="stack cache-main">
                if stage.setup().policies.iter().any(|racer| racer.policy == PolicyName::Custom) {
                    <score::ScorePane {stage} />
                }
                <ram::RamPane key="ram" {stage} />
                <eeprom::EepromPane key="eeprom" {stage} />
            </div>
        </div>
    }
}
