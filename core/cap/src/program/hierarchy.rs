//! Questions about the class tree. An `Err` holds the missing class that keeps one from being answered.

use cardlab_base::{Diagnostic, Result, limits, text};

use super::{ClassId, Program, Signature, codes};

impl Program {
    /// Gives `class` its superclass, whose own ancestry must be settled already.
    pub(crate) fn extend(&mut self, class: ClassId, superclass: ClassId) -> Result<()> {
        if self.ancestry(superclass).any(|ancestor| ancestor == class) {
            let message = format!("{} would inherit from itself.", self.class_name(class));
            return Err(Diagnostic::new(codes::BAD_HIERARCHY, message));
        }
        let (depth, missing) = (self[superclass].depth + 1, self[superclass].missing_ancestor);
        text::within_limit("A class", depth.into(), limits::NESTING, "superclasses")?;
        let class = &mut self[class];
        (class.superclass, class.depth) = (Some(superclass), depth);
        class.missing_ancestor = class.missing_ancestor.or(missing);
        Ok(())
    }

    /// The class itself, then each superclass up to `Object`.
    pub fn ancestry(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self[class].superclass)
    }

    /// Whether `class` is `ancestor` or inherits from it. Interfaces play no part.
    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> Result<bool, ClassId> {
        if self.ancestry(class).any(|other| other == ancestor) {
            return Ok(true);
        }
        // Packages do not import in a circle, so an imported class never inherits from one of ours.
        match self[class].missing_ancestor {
            Some(missing) if !self.is_own(ancestor) => Err(missing),
            _ => Ok(false),
        }
    }

    /// The nearest class that both inherit from.
    pub fn common_superclass(&self, a: ClassId, b: ClassId) -> Result<ClassId, ClassId> {
        let depth = self[a].depth.min(self[b].depth);
        let level = |class: ClassId| self.ancestry(class).skip((self[class].depth - depth).into());
        let common = level(a).zip(level(b)).find(|(a, b)| a == b).map_or(self.object, |(common, _)| common);
        // What lies above a missing class is unknown, so the true answer may be hidden there.
        for (class, other) in [(a, b), (b, a)] {
            if let Some(missing) = self[class].missing_ancestor
                && self[missing].depth > self[common].depth
                && other != self.object
                && !self[other].is_interface()
            {
                return Err(missing);
            }
        }
        Ok(common)
    }

    /// Whether two signatures have the same types. A missing class may be known by its token in one
    /// signature and by its name in the other.
    pub fn same_signature(&self, a: &Signature, b: &Signature) -> Result<bool, ClassId> {
        if a == b || a.parameters.len() != b.parameters.len() || a.result.is_some() != b.result.is_some() {
            return Ok(a == b);
        }
        // They may still be the same if every difference is between two classes, of which one is missing.
        let mut answer = Ok(false);
        for (a, b) in a.types().zip(b.types()).filter(|(a, b)| a != b) {
            let (Some(a_class), Some(b_class)) = (a.class(), b.class()) else { return Ok(false) };
            match [a_class, b_class].into_iter().find(|&class| self.is_missing(class)) {
                Some(missing) if a.is_array == b.is_array => answer = Err(missing),
                _ => return Ok(false),
            }
        }
        answer
    }
}
