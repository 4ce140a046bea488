//! Only the working frame is in RAM. Every other policy is measured against this.

use super::{Choice, Facts, Mapping, Policy, Reason};

pub(super) struct NoCache;

impl Policy for NoCache {
    fn mapping(&self) -> Mapping {
        Mapping::Uncached
    }

    fn bookkeeping_bits(&self, _: usize) -> usize {
        0
    }

    fn evict(&mut self, _: &dyn Facts) -> Choice {
        Choice::Bypass(Reason::NoSlots)
    }
}
