//! Where the bytes of RAM go. Whatever a policy has to remember comes out of the budget.

use serde::Serialize;

use super::policy::{Mapping, Policy};
use super::{Layout, Settings};
use crate::bits::bits_for;

/// The offset of the instruction in hand, the height of its stack, and a byte of flags.
const REGISTER_BYTES: usize = 4;

/// The parts of the budget for one method, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct RamPlan {
    /// The frame that the transfer rules work on, and the registers that go with it.
    pub working_frame: usize,
    /// A changed bit for each label, and any labels that the order remembers.
    pub worklist: usize,
    /// Which scratch pages hold this method's maps, rather than those of an earlier one.
    pub page_marks: usize,
    /// A label and a dirty bit for each slot, and the policy's own ages and counts.
    pub bookkeeping: usize,
    /// The room for stack maps.
    pub maps: usize,
    /// How many maps that is. `best` packs as many as will go, and has no slots.
    pub slots: usize,
}

impl RamPlan {
    /// What no policy can do without.
    pub(super) fn least(layout: &Layout, settings: &Settings) -> Self {
        let remembered = settings.order.remembered_labels().min(layout.labels);
        let worklist = (layout.labels + remembered * bits_for(layout.labels + 1)).div_ceil(8);
        Self { working_frame: layout.frame_bytes + REGISTER_BYTES, worklist, ..Self::default() }
    }

    /// As many slots as `policy` can afford. The total passes the budget if even the least is too much.
    pub(super) fn with_slots(layout: &Layout, settings: &Settings, policy: &dyn Policy) -> Self {
        let least = Self::least(layout, settings);
        let plan = |slots: usize| Self {
            page_marks: layout.groups().div_ceil(8),
            bookkeeping: match slots {
                0 => 0,
                _ => (slots * (bits_for(layout.labels + 1) + 1) + policy.bookkeeping_bits(slots)).div_ceil(8),
            },
            maps: slots * layout.frame_bytes,
            slots,
            ..least
        };
        let most = match policy.mapping() {
            Mapping::Direct => return Self { page_marks: 0, bookkeeping: 0, ..plan(layout.labels) },
            Mapping::Uncached => 0,
            Mapping::Tagged => layout.labels.min(settings.ram / layout.frame_bytes),
        };
        (0..=most).rev().map(plan).find(|plan| plan.total() <= settings.ram).unwrap_or(least)
    }

    /// The bytes of all the parts together.
    pub fn total(&self) -> usize {
        self.working_frame + self.worklist + self.page_marks + self.bookkeeping + self.maps
    }
}
