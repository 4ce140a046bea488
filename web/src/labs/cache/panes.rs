//! Which panes are on screen.

use cardlab_core::labs::cache::Lane;
use cardlab_core::memory::PolicyName;

use super::{CacheStage, Props, eeprom, ram, requests, score, sweep, time};
use crate::shell::prelude::*;

#[component]
pub fn Panes(Props { stage }: &Props) -> Html {
    // The job lives here, so that its results are still there after a look at one of its runs.
    let job = sweep::use_sweep(stage);
    if stage.trace.is_sweep() {
        return sweep::panes(stage, &job);
    }
    let requests = Slot::new("requests", "Requests", html! { <requests::RequestsPane {stage} /> });
    let time = Slot::new("time", "Running time", html! { <time::TimePane {stage} /> });
    let mut side = vec![requests.needs(17.0, 14.0).grows(1.0, 2.0).rank(3), time.needs(17.0, 12.0).rank(2)];
    if stage.setup().policies.iter().any(|racer| racer.policy == PolicyName::Custom) {
        side.insert(0, score_slot(stage));
    }

    // Policies stand side by side. The more there are, the narrower and so the taller is each.
    let lanes = &stage.trace.race.lanes;
    let (width, height) = (16.0 + 10.0 * lanes.len() as f64, 13.0 + 2.0 * lanes.len() as f64);
    let ram = Slot::new("ram", "RAM", html! { <ram::RamPane {stage} /> });
    let eeprom = Slot::new("eeprom", "EEPROM", html! { <eeprom::EepromPane {stage} /> });
    let main = vec![
        ram.needs(width, height).grows(4.0, 1.0).rank(9),
        eeprom.needs(width, height - 2.0).grows(4.0, 1.0).rank(7),
    ];

    let writes = |lane: &Lane| lane.step(stage.step).is_some_and(|step| !step.page_operations.is_free());
    // In a race the sentence is about what each policy evicts, and the RAM pane says what that costs.
    let is_about_a_write = lanes.len() == 1 && lanes.iter().any(writes);
    let spoken = if is_about_a_write { vec!["eeprom", "ram"] } else { vec!["ram", "eeprom"] };
    html! { <Dock key="cache" screen="cache" class="cache-panes" columns={vec![side, main]} {spoken} /> }
}

pub fn score_slot(stage: &CacheStage) -> Slot {
    let score = Slot::new("score", "Your policy", html! { <score::ScorePane {stage} /> });
    score.needs(22.0, 8.0).grows(1.0, 0.1).rank(8)
}
