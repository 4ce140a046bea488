//! Which Tmps still matter at each program point.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::{ClassId, LabelTable, Method, Operand, Pp};

/// The live Tmps before each instruction of a method. A Tmp is live at a point if some path from there reads
/// it before writing it.
pub struct Liveness(Vec<FixedBitSet>);

impl Liveness {
    /// Works backwards from each read until nothing changes.
    pub fn of(method: &Method) -> Self {
        let successors = |pp| method.jumps(pp).chain(method.fall_through(pp));
        let mut predecessors = vec![Vec::new(); method.code.len()];
        for pp in method.pps() {
            for next in successors(pp) {
                predecessors[next.index()].push(pp);
            }
        }
        let mut live = vec![FixedBitSet::with_capacity(method.tmps.len()); method.code.len()];
        let mut after = live.clone();
        let mut pending: BTreeSet<Pp> = method.pps().collect();
        while let Some(pp) = pending.pop_last() {
            let operation = &method.at(pp).operation;
            let mut before = after[pp.index()].clone();
            if let Some(written) = operation.written_tmp() {
                before.remove(written);
            }
            for operand in operation.reads() {
                if let Operand::Tmp(index) = operand {
                    before.insert(usize::from(index));
                }
            }
            for &earlier in &predecessors[pp.index()] {
                if !before.is_subset(&after[earlier.index()]) {
                    after[earlier.index()].union_with(&before);
                    pending.insert(earlier);
                }
            }
            live[pp.index()] = before;
        }
        Self(live)
    }

    /// Whether the Tmp with this index is live just before `pp`.
    pub(crate) fn is_live(&self, pp: Pp, tmp: usize) -> bool {
        self.0[pp.index()].contains(tmp)
    }

    /// The paper's table 3: the type of a dead Tmp proves nothing, so it becomes ⊤ and is not sent.
    pub fn reduce(&self, table: &LabelTable) -> LabelTable {
        let mut reduced = table.clone();
        for entry in &mut reduced.entries {
            for (tmp, class) in entry.types.iter_mut().enumerate() {
                if !self.is_live(entry.pp, tmp) {
                    *class = ClassId::TOP;
                }
            }
        }
        reduced
    }
}
