//! Which labels paths are merged at, and which cells a failed merge is blamed on.

use cardlab_cap::bytecode::Label;
use cardlab_verify::Culprit;

use super::trace::{Step, Trace};

impl Trace {
    /// The labels that get a stack map, or would if a path reached them, in order. The method's entry is
    /// one only if a path comes back to it.
    pub fn stored_labels(&self) -> Vec<Label> {
        let is_stored = |&label: &Label| label != Label::ENTRY || self.stack_map(label, usize::MAX).is_some();
        self.all_labels().filter(is_stored).collect()
    }
}

impl Step {
    /// Whether this step is a merge that is rejected on account of this cell: the fault names it, or names
    /// none and one of the two sides lacks the cell.
    pub fn fails_to_merge(&self, cell: usize) -> bool {
        if !self.is_rejection() {
            return false;
        }
        if let Some(Culprit::Merge { cell: Some(blamed), .. }) = self.fault().map(|fault| fault.culprit) {
            return blamed == cell;
        }
        let Some(merge) = self.label_merge() else { return false };
        let stored = merge.old.as_ref().and_then(|old| old.get(cell));
        stored.is_none() || merge.arriving.get(cell).is_none()
    }
}
