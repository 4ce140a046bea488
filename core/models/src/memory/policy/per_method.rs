//! The paper's choice of a policy for each method, from the memory that the method needs.
//!
//! The paper gives no thresholds for its two kinds of LRU. Here they need more bookkeeping than the
//! control-flow policy and cost more time, so they are never the choice.

use super::Policy;
use super::all_in_ram::AllInRam;
use super::flow::Flow;
use crate::memory::{Layout, RamPlan, Settings};

pub(super) fn choose(layout: &Layout, settings: &Settings) -> Box<dyn Policy> {
    let fits = RamPlan::with_slots(layout, settings, &AllInRam).total() <= settings.ram;
    if fits { Box::new(AllInRam) } else { Box::new(Flow) }
}
