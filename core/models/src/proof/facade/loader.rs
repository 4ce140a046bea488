//! Takes a program's methods to the card, one after another.

use cardlab_base::Result;

use super::{
    CardModel, Checked, Descriptors, Inference, Inferred, LabelTable, Liveness, MethodId, Program, Rules,
    check, infer,
};

/// A terminal and a card. The card's descriptor table grows as methods are accepted.
pub struct Loader<'a> {
    program: &'a Program,
    descriptors: Descriptors,
    work: u64,
    /// How the terminal explores the paths of a method.
    pub inference: Inference,
    /// Whether tables are reduced by liveness before they are sent.
    pub reduce: bool,
    /// Which comparisons the card makes.
    pub card: CardModel,
}

/// What became of one method.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loaded {
    /// What the terminal's inference found, before any reduction.
    pub inferred: Inferred,
    /// The table as the terminal made it.
    pub honest: LabelTable,
    /// The table as the card got it.
    pub sent: LabelTable,
    /// What the card made of the table that it got.
    pub checked: Checked,
}

impl<'a> Loader<'a> {
    /// A sound card with only the built-in methods, and a terminal that walks paths and reduces its tables.
    pub fn new(program: &'a Program) -> Self {
        let descriptors = Descriptors::built_in(program);
        Self {
            program,
            descriptors,
            work: 0,
            inference: Inference::Paths,
            reduce: true,
            card: CardModel::Sound,
        }
    }

    /// The rules for a method, with the descriptors that the card holds now.
    pub fn rules(&self, id: MethodId) -> Rules<'_> {
        Rules { program: self.program, method: self.program.method(id), descriptors: &self.descriptors }
    }

    /// Proves and checks a method. `tamper` stands between the terminal and the card.
    pub fn examine(&mut self, id: MethodId, tamper: impl FnOnce(&mut LabelTable)) -> Result<Loaded> {
        let method = self.program.method(id);
        let rules = Rules { program: self.program, method, descriptors: &self.descriptors };
        let inferred = infer(&rules, self.inference, &mut self.work, &mut |_| {})?;
        let honest =
            if self.reduce { Liveness::of(method).reduce(&inferred.table) } else { inferred.table.clone() };
        let mut sent = honest.clone();
        tamper(&mut sent);
        let checked = check(&rules, self.card, &sent.encode(), &mut |_| {});
        Ok(Loaded { inferred, honest, sent, checked })
    }

    /// Adds the method to the descriptor table, if the card accepted it.
    pub fn install(&mut self, id: MethodId, loaded: &Loaded) {
        if loaded.checked.refusal.is_none() {
            self.descriptors.add(self.program, id);
        }
    }
}
