//! The part of the type lattice that one method uses.

use std::collections::BTreeSet;
use std::rc::Rc;

use cardlab_verify::Type;

use super::Trace;

/// A Hasse diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lattice {
    /// The types in their sorted order, in which ⊤ comes first.
    pub types: Vec<Type>,
    /// Each type with one directly below it, as indexes into `types`.
    pub edges: Vec<(usize, usize)>,
}

impl Trace {
    /// The types that occur in some frame, with all above them.
    pub fn lattice(&self) -> Lattice {
        let mut all = BTreeSet::from([Type::Top, Type::Short]);
        let mut previous_locals = None;
        for step in &self.steps {
            let arriving = step.label_merge().map(|label_merge| &label_merge.arriving);
            for cells in std::iter::once(&step.frame).chain(arriving) {
                // Most steps share their row of locals with the step before, so it need not be read again.
                let is_same = previous_locals.is_some_and(|it| Rc::ptr_eq(it, &cells.locals));
                previous_locals = Some(&cells.locals);
                let locals = if is_same { &[] } else { &*cells.locals };
                for &cell in locals.iter().chain(cells.stack.iter()) {
                    if !all.contains(&cell) {
                        all.extend(self.ancestors(cell));
                    }
                }
            }
        }
        if all.iter().any(|it| it.is_reference()) {
            all.extend([Type::Null, Type::Class(self.program().object)]);
        }
        let types: Vec<Type> = all.into_iter().collect();
        let index = |cell: Type| types.binary_search(&cell).ok();
        let above = |(below, cell): (usize, &Type)| Some((index(cell.parent(self.program())?)?, below));
        let mut edges: Vec<(usize, usize)> = types.iter().enumerate().filter_map(above).collect();
        if let Some(null) = index(Type::Null) {
            let parents: BTreeSet<usize> = edges.iter().map(|&(parent, _)| parent).collect();
            let is_lowest = |it: &usize| *it != null && types[*it].is_reference() && !parents.contains(it);
            edges.extend((0..types.len()).filter(is_lowest).map(|lowest| (lowest, null)));
        }
        Lattice { types, edges }
    }

    /// The type itself, and then each above it.
    pub(crate) fn ancestors(&self, cell: Type) -> impl Iterator<Item = Type> {
        std::iter::successors(Some(cell), |it| it.parent(self.program()))
    }
}

impl Lattice {
    /// The place of a type in `types`, if the diagram has it.
    pub fn index_of(&self, cell: Type) -> Option<usize> {
        debug_assert!(self.types.is_sorted(), "the types come from an ordered set");
        self.types.binary_search(&cell).ok()
    }

    /// The edges on a way up from one type to another, as indexes into `edges`.
    pub fn climb(&self, from: Type, to: Type) -> Vec<usize> {
        let (Some(from), Some(to)) = (self.index_of(from), self.index_of(to)) else { return Vec::new() };
        if from == to {
            return Vec::new();
        }
        let edges_above =
            |below: usize| (0..self.edges.len()).filter(move |&edge| self.edges[edge].1 == below);
        // Only null has more than one way up.
        for first in edges_above(from) {
            let mut way = Vec::new();
            let mut next = Some(first);
            while let Some(edge) = next {
                way.push(edge);
                let (upper, _) = self.edges[edge];
                if upper == to {
                    return way;
                }
                next = edges_above(upper).next();
            }
        }
        Vec::new()
    }
}
