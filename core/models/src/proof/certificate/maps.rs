//! One method's stack maps, off the card.

use cardlab_cap::bytecode::{FlowGraph, Label};
use cardlab_verify::{Fault, MethodVerifier, Observer, Order, RamStore, Type, infer};

use super::Claims;

/// For each label, its locals and then its stack. A label that no path reaches has no map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackMaps(Vec<Option<Vec<Type>>>);

impl StackMaps {
    /// Finds a method's maps, and says whether it is valid. If it is not, these are the maps that inference
    /// had found by then.
    pub fn infer(verifier: &MethodVerifier, observer: &mut impl Observer) -> (Self, Result<(), Box<Fault>>) {
        let mut store = RamStore::new(verifier.code.label_count(), Order::default());
        let outcome = infer(verifier, &mut store, observer);
        (Self(verifier.code.labels().map(|label| store.get(label).map(Vec::from)).collect()), outcome)
    }

    /// The labels that need a map: all of them, but the entry only if something jumps there.
    pub fn labels(verifier: &MethodVerifier) -> impl Iterator<Item = Label> + use<> {
        verifier.code.labels().skip(usize::from(!verifier.code.entry_is_target()))
    }

    /// Makes each dead local ⊤, so that fewer types have to be told apart.
    ///
    /// Two kinds stay. A local that has one type at every label is written once for the method, and
    /// marking where it is dead would cost a bit at each label. An object that awaits its constructor
    /// stays in sight, so that the card needs no [`super::Fallback`].
    pub fn reduce(&mut self, verifier: &MethodVerifier) {
        if self.iter().next().is_none() {
            return;
        }
        let liveness = verifier.liveness(&FlowGraph::new(&verifier.code));
        for (local, &at_entry) in verifier.entry_frame().locals().iter().enumerate() {
            let first = self.iter().next().map(|(_, map)| map[local]);
            let is_constant = self.iter().all(|(_, map)| Some(map[local]) == first);
            let is_needed = || self.iter().any(|(label, _)| liveness.is_live(label, local));
            if is_constant && (first == Some(at_entry) || is_needed()) {
                continue;
            }
            for (map, label) in self.0.iter_mut().zip(verifier.code.labels()) {
                if let Some(map) = map
                    && !liveness.is_live(label, local)
                    && !matches!(map[local], Type::Uninitialised(_))
                {
                    map[local] = Type::Top;
                }
            }
        }
    }

    /// The map of a label, or `None` if no path is claimed to reach it.
    pub fn get(&self, label: Label) -> Option<&[Type]> {
        self.0[label.index()].as_deref()
    }

    /// Replaces the map of a label, or with `None` drops it. A map has at least the method's locals.
    pub fn set(&mut self, label: Label, map: Option<Vec<Type>>) {
        self.0[label.index()] = map;
    }

    /// Each label that has a map, with that map, in order.
    pub fn iter(&self) -> impl Iterator<Item = (Label, &[Type])> {
        self.0.iter().zip(0..).filter_map(|(map, index)| Some((Label(index), map.as_deref()?)))
    }
}

impl Claims for StackMaps {
    fn read(&self, label: Label, map: &mut Vec<Type>) -> bool {
        map.clear();
        let Some(claimed) = self.get(label) else { return false };
        map.extend_from_slice(claimed);
        true
    }
}
