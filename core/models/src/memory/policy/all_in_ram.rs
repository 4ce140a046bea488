//! Every label has a slot of its own, so there are no tags and nothing is ever evicted.

use super::{Choice, Facts, Mapping, Policy, Reason};

pub(super) struct AllInRam;

impl Policy for AllInRam {
    fn mapping(&self) -> Mapping {
        Mapping::Direct
    }

    fn bookkeeping_bits(&self, _: usize) -> usize {
        0
    }

    fn evict(&mut self, _: &dyn Facts) -> Choice {
        Choice::Bypass(Reason::NoSlots)
    }
}
