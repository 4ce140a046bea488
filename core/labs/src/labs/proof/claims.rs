//! What the label table claims as it is sent, and what came of tampering with it.

use cardlab_base::Verdict;

use super::{MethodTrace, ProofTrace, TypeId};

impl MethodTrace {
    /// The type that the card is sent for a cell of `entries[entry]`. `None` if the entry is left out, or
    /// has no such cell.
    pub fn sent_claim(&self, entry: usize, cell: usize) -> Option<TypeId> {
        self.entries[entry].sent.as_ref()?.get(cell).copied()
    }

    /// The next more general type than [`Self::sent_claim`]. `None` if nothing is claimed, or the top is.
    pub fn weaker_claim(&self, entry: usize, cell: usize) -> Option<TypeId> {
        match self.sent_claim(entry, cell)? {
            TypeId::TOP => None,
            claim => Some(self.types[claim.0].parent.unwrap_or(TypeId::TOP)),
        }
    }

    /// The entry and the cell where the table that is sent first differs from the terminal's own. The cell
    /// is 0 if a whole entry was dropped or added. `None` if the tables are equal.
    pub fn first_tampered_cell(&self) -> Option<(usize, usize)> {
        let index = self.entries.iter().position(|entry| entry.sent != entry.honest)?;
        let entry = &self.entries[index];
        let cell = match (&entry.sent, &entry.honest) {
            (Some(sent), Some(honest)) => sent.iter().zip(honest.iter()).position(|(a, b)| a != b),
            _ => None,
        };
        Some((index, cell.unwrap_or(0)))
    }
}

impl ProofTrace {
    /// Whether the card accepts the code although inference rejects the method that is shown.
    pub fn is_card_cheated(&self) -> bool {
        let Some(method) = &self.method_trace else { return false };
        let [off_card, _] = method.verdicts;
        self.verdict == Verdict::Accepted && off_card == Verdict::Rejected
    }

    /// Whether the card refuses a method that inference accepts, after its table was tampered with.
    pub fn is_refused_for_tampering(&self) -> bool {
        let Some(method) = &self.method_trace else { return false };
        self.verdict == Verdict::Rejected
            && method.verdicts == [Verdict::Accepted, Verdict::Rejected]
            && method.is_tampered_with()
    }
}
