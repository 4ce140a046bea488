//! What a cheat does to the label table between the terminal and the card.

use cardlab_base::text::{nearest, within_limit};
use cardlab_base::{Diagnostic, limits};
use cardlab_models::proof::codes;

use super::{MethodTrace, Tampering, TypeId};
use crate::scenario::{Fault, InKey};

impl MethodTrace {
    /// Sets what each entry is sent as. A change that fits nothing is left out, and given back.
    pub(super) fn tamper(&mut self, changes: &[Tampering]) -> Vec<Fault> {
        for entry in &mut self.entries {
            entry.sent.clone_from(&entry.honest);
        }
        let mut mistakes = Vec::new();
        if let Err(too_many) = within_limit("The table", changes.len(), limits::TABLE_CHANGES, "changes") {
            mistakes.push(too_many.in_key("tamper"));
        }
        for (index, change) in changes.iter().take(limits::TABLE_CHANGES).enumerate() {
            if let Err((key, error)) = self.apply(change) {
                mistakes.push(error.in_key(format!("tamper.{index}.{key}")));
            }
        }
        mistakes
    }

    fn apply(&mut self, change: &Tampering) -> Result<(), (&'static str, Diagnostic)> {
        let entry = self.find_entry(&change.label).map_err(|error| ("label", error))?;
        if change.drop && change.cell.is_empty() && change.claim.is_empty() {
            self.entries[entry].sent = None;
            return Ok(());
        } else if change.drop || change.cell.is_empty() || change.claim.is_empty() {
            let message = "A change of the table has either `cell` and `claim`, or `drop = true`.";
            return Err(("label", Diagnostic::new(codes::PROOF_SCENARIO, message)));
        }
        let unusable = || vec![TypeId::TOP; self.variables.len()];
        let mut types = self.entries[entry].sent.as_deref().map_or_else(unusable, Vec::from);
        let cells: Vec<String> = (0..types.len()).map(|cell| self.cell_name(cell)).collect();
        let cell =
            find("cell", &change.cell, cells.iter().map(String::as_str)).map_err(|error| ("cell", error))?;
        types[cell] = self.find_type(&change.claim).map_err(|error| ("claim", error))?;
        self.entries[entry].sent = Some(types.into());
        Ok(())
    }

    pub(super) fn find_entry(&self, name: &str) -> cardlab_base::Result<usize> {
        find("label", name, self.entries.iter().map(|entry| entry.name.as_str())).or_else(|error| {
            let number = name.trim().trim_start_matches("pp").trim().parse().ok();
            self.entries.iter().position(|it| Some(self.points[it.point].number) == number).ok_or(error)
        })
    }

    pub(super) fn find_type(&self, name: &str) -> cardlab_base::Result<TypeId> {
        let is_called = |alias: &str| name.trim().eq_ignore_ascii_case(alias);
        if is_called("top") || self.is_facade && is_called("CardObject") {
            return Ok(TypeId::TOP);
        }
        find("type", name, self.types.iter().map(|info| info.name.as_str())).map(TypeId)
    }

    /// The shortest list of changes that sends `types` for one entry, and the others as they are sent now.
    pub fn tampering_with(&self, changed: usize, types: Option<&[TypeId]>) -> Vec<Tampering> {
        let mut changes = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            let label = || Tampering { label: entry.name.clone(), ..Tampering::default() };
            match if index == changed { types } else { entry.sent.as_deref() } {
                None if entry.honest.is_some() => changes.push(Tampering { drop: true, ..label() }),
                None => {}
                Some(sent) => {
                    // An entry for dead code starts as all ⊤, and takes one change to exist at all.
                    let differs = |&cell: &usize| match &entry.honest {
                        Some(honest) => honest.get(cell) != Some(&sent[cell]),
                        None => cell == 0 || sent[cell] != TypeId::TOP,
                    };
                    changes.extend((0..sent.len()).filter(differs).map(|cell| Tampering {
                        cell: self.cell_name(cell),
                        claim: self.type_name(sent[cell]).replace('⊤', "top"),
                        ..label()
                    }));
                }
            }
        }
        changes
    }

    /// The changes that claim another type for one cell of an entry, and send all else as it is sent now.
    pub fn claiming(&self, entry: usize, cell: usize, claim: TypeId) -> Vec<Tampering> {
        let known = self.entries[entry].sent.as_ref().or(self.entries[entry].honest.as_ref());
        let mut types = known.map_or_else(|| vec![TypeId::TOP; self.variables.len()], |types| types.to_vec());
        if let Some(held) = types.get_mut(cell) {
            *held = claim;
        }
        self.tampering_with(entry, Some(&types))
    }
}

/// The place of `name` among `names`: by its exact spelling, or else in any letter case and spacing.
pub(super) fn find<'a>(
    what: &str,
    name: &str,
    names: impl Iterator<Item = &'a str> + Clone,
) -> cardlab_base::Result<usize> {
    let plain = |name: &str| name.split_whitespace().collect::<String>().to_lowercase();
    let wanted = plain(name);
    let exact = names.clone().position(|other| other == name);
    exact.or_else(|| names.clone().position(|other| plain(other) == wanted)).ok_or_else(|| {
        let hint = match (nearest(name, names.clone()), names.clone().next()) {
            (Some(near), _) => Some(format!("Did you mean `{near}`?")),
            (None, first) => first.map(|first| format!("There is one called `{first}`.")),
        };
        Diagnostic::new(codes::PROOF_SCENARIO, format!("There is no {what} `{name:.80}` here."))
            .with_optional_hint(hint)
    })
}
