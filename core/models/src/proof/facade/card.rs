//! The on-card half: one pass over the code, with one vector of types.

use serde::{Deserialize, Serialize};

use super::{Breach, ClassId, LabelTable, Pp, Rules};

/// Which comparisons with the label table the card makes. The unsound cards are there to be cheated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CardModel {
    /// The paper's section 2.3: compare at every jump, and at every fall-through into a label.
    #[default]
    Sound,
    /// Forgets the fall-through.
    JumpsOnly,
    /// The rules of the paper's figure 5 alone, which never compare.
    #[serde(rename = "figure-5")]
    Figure5,
}

impl CardModel {
    /// Whether this card compares its types with the table on this way into a label.
    pub fn compares(self, edge: Edge) -> bool {
        match self {
            Self::Sound => true,
            Self::JumpsOnly => edge == Edge::Jump,
            Self::Figure5 => false,
        }
    }
}

/// A way into a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// A jump instruction names the label.
    Jump,
    /// Control comes from the instruction before, or from the start of the method.
    FallThrough,
}

/// What the card made of one method and its table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checked {
    /// Instructions visited, the refused one included.
    pub steps: usize,
    /// Why the card refused the method, or `None` if it accepted it.
    pub refusal: Option<Refusal>,
}

/// Why the card refuses a method.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The table cannot be decoded, or does not fit the method. The text is a clause that says how.
    Malformed(String),
    /// The instruction at this point breaks a rule.
    Rule(Pp, Breach),
    /// The card needs the types at a point for which the table has no entry.
    NoEntry {
        /// The instruction that the card had come to.
        at: Pp,
        /// The point with no entry. It is also `at` where nothing falls through to it.
        target: Pp,
    },
    /// The table claims a type that some way into a label does not bring.
    FalseClaim {
        /// The jump, or for a fall-through the label itself.
        at: Pp,
        /// The way into the label.
        edge: Edge,
        /// The point that the claim is about.
        target: Pp,
        /// The index of the first Tmp whose claim is false.
        tmp: usize,
        /// The type that the Tmp has on this way in.
        found: ClassId,
        /// The type that the table gives it.
        claimed: ClassId,
    },
}

/// What an observer sees, in this order for each instruction.
pub enum CardEvent<'a> {
    /// The card has come to an instruction.
    Reached {
        /// The point of that instruction.
        pp: Pp,
        /// The types that fall through to it, or `None` after a `Jump` or `Return`.
        current: Option<&'a [ClassId]>,
    },
    /// Control may enter `target` with `current`. An unsound card may let that go unchecked.
    Entered {
        /// The way into the label.
        edge: Edge,
        /// The point of the label.
        target: Pp,
        /// The types that the card has for the Tmps.
        current: &'a [ClassId],
        /// The types that the table gives them at `target`.
        claimed: &'a [ClassId],
    },
    /// The table's entry replaced the current types.
    Loaded(&'a [ClassId]),
    /// The instruction's rule held, and left these types.
    Applied(&'a [ClassId]),
}

/// Checks a method against the encoded table that came with it, of which nothing is trusted.
pub fn check(rules: &Rules, model: CardModel, table: &[u8], observer: &mut dyn FnMut(CardEvent)) -> Checked {
    let mut on_card_check = OnCardCheck { rules, model, observer, steps: 0 };
    let refusal = match LabelTable::decode(table, rules.method.tmps.len()) {
        Some(table) => on_card_check.pass(&table).err(),
        None => Some(Refusal::Malformed("it is cut off, or has bytes left over".to_owned())),
    };
    Checked { steps: on_card_check.steps, refusal }
}

struct OnCardCheck<'a> {
    rules: &'a Rules<'a>,
    model: CardModel,
    observer: &'a mut dyn FnMut(CardEvent),
    steps: usize,
}

impl OnCardCheck<'_> {
    fn pass(&mut self, table: &LabelTable) -> Result<(), Refusal> {
        let method = self.rules.method;
        let claims = self.claims_by_pp(table)?;
        self.rules.check_override().map_err(|breach| Refusal::Rule(Pp::FIRST, breach))?;
        let mut current = self.rules.entry_types();
        let mut falls_through = true;
        for pp in method.pps() {
            self.steps += 1;
            (self.observer)(CardEvent::Reached { pp, current: falls_through.then_some(&current) });
            match claims[pp.index()] {
                Some(claimed) => {
                    if falls_through {
                        self.compare(pp, Edge::FallThrough, pp, &current, claimed)?;
                    }
                    current.copy_from_slice(claimed);
                    (self.observer)(CardEvent::Loaded(&current));
                }
                None if falls_through => {}
                None => return Err(Refusal::NoEntry { at: pp, target: pp }),
            }
            self.rules.apply(pp, &mut current).map_err(|breach| Refusal::Rule(pp, breach))?;
            (self.observer)(CardEvent::Applied(&current));
            for target in method.jumps(pp) {
                let claimed = claims[target.index()].ok_or(Refusal::NoEntry { at: pp, target })?;
                self.compare(pp, Edge::Jump, target, &current, claimed)?;
            }
            falls_through = method.at(pp).operation.falls_through();
        }
        Ok(())
    }

    /// The paper's `verifyType`: each current type must be the claimed one or a subclass of it.
    fn compare(
        &mut self,
        at: Pp,
        edge: Edge,
        target: Pp,
        current: &[ClassId],
        claimed: &[ClassId],
    ) -> Result<(), Refusal> {
        (self.observer)(CardEvent::Entered { edge, target, current, claimed });
        if !self.model.compares(edge) {
            return Ok(());
        }
        debug_assert_eq!(current.len(), claimed.len(), "a decoded entry has one type for each Tmp");
        for (tmp, (&found, &claimed)) in current.iter().zip(claimed).enumerate() {
            if !self.rules.program.classes.is_subclass(found, claimed) {
                return Err(Refusal::FalseClaim { at, edge, target, tmp, found, claimed });
            }
        }
        Ok(())
    }

    /// The paper's conformity check of the table, made before the pass.
    fn claims_by_pp<'t>(&self, table: &'t LabelTable) -> Result<Vec<Option<&'t [ClassId]>>, Refusal> {
        let Rules { program, method, .. } = self.rules;
        let mut claims = vec![None; method.code.len()];
        for entry in &table.entries {
            let fault = if !method.contains(entry.pp) {
                "is outside the method"
            } else if entry.types.iter().any(|class| class.index() >= program.classes.count()) {
                "names a class that the card does not have"
            } else if claims[entry.pp.index()].is_some() {
                "is there twice"
            } else {
                claims[entry.pp.index()] = Some(entry.types.as_slice());
                continue;
            };
            return Err(Refusal::Malformed(format!("the entry for pp {} {fault}", entry.pp)));
        }
        Ok(claims)
    }
}
