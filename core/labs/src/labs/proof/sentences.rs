//! What each step of a trace did: in a sentence, in a few words, and as rows of types.

use cardlab_base::Verdict;
use cardlab_base::text::count;

use super::{Action, MethodTrace, Side, Step, TypeId, Types};

/// More rows than this, of the paths to one label, would not be read.
const PATHS_SHOWN: usize = 3;

/// One vector of types in the working of a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The word that stands before the row, such as `before` or `claimed`.
    pub caption: String,
    /// The type of each variable, and then of each word on the stack.
    pub types: Types,
    /// The cells that the step changed.
    pub changed: Vec<usize>,
    /// The cell that breaks a rule or a claim, if one does.
    pub culprit: Option<usize>,
}

impl MethodTrace {
    /// What happened at a step and why. Text in backticks is code.
    pub fn sentence(&self, step: usize) -> String {
        let Some(this) = self.step(step) else {
            return format!(
                "The terminal will infer the types at each label of `{}`, and the card will check them in \
                 one pass. Press Step.",
                self.method
            );
        };
        let (label, place, code) = (self.label_of(this), self.place_of(this), self.code_of(this));
        let on_card = self.side_of(step) == Side::OnCard;
        match &this.action {
            Action::Applied { before, after, is_resumed } => {
                let opening = if on_card {
                    format!("The card checks `{code}` at {place}")
                } else if *is_resumed {
                    format!("The terminal takes up waiting work at {place}, `{code}`")
                } else if step == 1 {
                    format!("The terminal starts at program point (pp) 1, `{code}`")
                } else {
                    format!("The terminal follows `{code}` at {place}")
                };
                format!("{opening}: {}.", self.effect(before, after))
            }
            Action::Repeated(_) => {
                format!("The terminal has been at {place} with these very types before, so this path ends.")
            }
            Action::Loaded(_) if this.entry.is_none() => format!(
                "The {} starts from the method's signature, which gives the types of the arguments.",
                if on_card { "card" } else { "terminal" }
            ),
            Action::Loaded(_) if on_card => format!(
                "At {label} the card forgets its own types and takes the table's. It never looks back at \
                 how it got here."
            ),
            Action::Loaded(_) => format!(
                "The entry of {label} has changed, so the terminal follows its code from those types."
            ),
            Action::Merged { old: None, .. } => {
                format!("This is the first path to {label}, so its types become the entry.")
            }
            Action::Merged { old: Some(old), new, .. } if old == new => {
                format!("The entry of {label} already covers this path, so nothing changes.")
            }
            Action::Merged { old: Some(old), new, .. } => {
                format!("The entry of {label} must cover this path too: {}.", self.changes(old, new))
            }
            Action::Combined { seen, new } => match &seen[..] {
                [_] => format!("Every path brought the same types to {label}, so they become its entry."),
                _ => format!(
                    "Paths brought {} different vectors to {label}. Its entry is their nearest common \
                     types, {}.",
                    seen.len(),
                    self.vector(new)
                ),
            },
            Action::Unsettled { out_of_steps: true } => {
                "There are too many paths to follow one by one, so the terminal goes on by merging at each \
                 label."
                    .into()
            }
            Action::Unsettled { out_of_steps: false } => {
                "Each path is safe alone, but the card will see only their merge. So the terminal follows \
                 the code again from the merged entries."
                    .into()
            }
            Action::Reduced => self.reduction(),
            Action::Sent => self.sending(),
            Action::Compared { way, is_made: true, .. } => format!(
                "{way} {label} keeps the table's claim: each type is the claimed one or lies below it."
            ),
            Action::Compared { way, arriving, claimed, false_cell, .. } => match *false_cell {
                None => format!("{way} {label} goes unchecked on this card. The claim happens to be true."),
                Some(cell) => format!(
                    "{way} {label} brings {} in `{}`, and the table claims {}. This card does not compare, \
                     so the lie goes through.",
                    self.type_name(arriving[cell]),
                    self.cell_name(cell),
                    self.type_name(claimed[cell])
                ),
            },
            Action::Skipped => format!(
                "The table has no entry for {label}, which claims that it is dead code. The card skips it, \
                 and refuses any way into it."
            ),
            Action::Stopped { why, .. } => {
                let who = match (on_card, cardlab_verify::verdict_of(why)) {
                    (true, Verdict::Rejected) => "The card refuses",
                    (true, _) => "The card cannot decide",
                    (false, _) => "Inference stops",
                };
                let at = if this.point.is_some() { format!(" at {place}") } else { String::new() };
                format!("{who}{at}. {}", why.message)
            }
            Action::Accepted(Some(fallback)) => format!(
                "One pass cannot decide this method: {}. The card falls back to inference for it alone, \
                 and accepts.",
                fallback.reason()
            ),
            Action::Accepted(None) if self.verdicts[0] == Verdict::Rejected => {
                "The card accepts a method that inference rejects. It has been cheated: run the method to \
                 see what follows."
                    .into()
            }
            Action::Accepted(None) => format!(
                "The card accepts, after {} with one vector of types. The terminal needed {}.",
                count(self.visits[1], "instruction"),
                self.visits[0]
            ),
            Action::Omitted => {
                "This side has too many steps to record. The rest were taken, but are not shown.".into()
            }
        }
    }

    /// A step in the few words of a log.
    pub fn brief(&self, step: usize) -> String {
        let Some(this) = self.step(step) else { return String::new() };
        let label = self.label_of(this);
        match &this.action {
            Action::Applied { .. } => self.code_of(this).to_owned(),
            Action::Repeated(_) => "seen before: ends".into(),
            Action::Loaded(_) if this.entry.is_none() => "start from the signature".into(),
            Action::Loaded(_) => format!("take the entry of {label}"),
            Action::Merged { .. } => format!("merge into {label}"),
            Action::Combined { .. } => format!("merge the paths to {label}"),
            Action::Unsettled { .. } => "go on from the merged entries".into(),
            Action::Reduced => "reduce the table by liveness".into(),
            Action::Sent => "send the code and the table".into(),
            Action::Compared { is_made: true, .. } => format!("compare with {label}"),
            Action::Compared { .. } => format!("no comparison with {label}"),
            Action::Skipped => format!("skip {label} as dead"),
            Action::Stopped { .. } => {
                let verb = if self.side_of(step) == Side::OnCard { "refuse" } else { "stop at" };
                match label {
                    "" => format!("{verb} {}", self.code_of(this)),
                    _ => format!("{verb} the way into {label}"),
                }
            }
            Action::Accepted(_) => "accept".into(),
            Action::Omitted => "more steps, not recorded".into(),
        }
    }

    /// The working of a step. The last row is its result.
    pub fn rows(&self, step: usize) -> Vec<Row> {
        let row = |caption: &str, types: &Types| Row {
            caption: caption.to_owned(),
            types: types.clone(),
            changed: Vec::new(),
            culprit: None,
        };
        let result = |caption, old: &[TypeId], new: &Types| Row {
            changed: differences(old, new),
            ..row(caption, new)
        };
        let Some(this) = self.step(step) else { return Vec::new() };
        match &this.action {
            Action::Applied { before, after, .. } => {
                vec![row("before", before), result("after", before, after)]
            }
            Action::Repeated(types) => vec![row("again", types)],
            Action::Loaded(types) => vec![result("now", &[], types)],
            Action::Merged { old: None, new, .. } => vec![result("entry", &[], new)],
            Action::Merged { old: Some(old), arriving, new } => {
                vec![row("entry", old), row("⊔ path", arriving), result("= entry", old, new)]
            }
            Action::Combined { seen, new } => {
                let caption = |number: usize| if number == 0 { "path" } else { "⊔ path" };
                let paths =
                    seen.iter().take(PATHS_SHOWN).enumerate().map(|(number, it)| row(caption(number), it));
                let total = if seen.len() > PATHS_SHOWN { "… = entry" } else { "= entry" };
                paths.chain([result(total, &[], new)]).collect()
            }
            Action::Compared { arriving, claimed, false_cell, .. } => {
                let rows = [row("brought", arriving), row("claimed", claimed)];
                rows.map(|row| Row { culprit: *false_cell, ..row }).into()
            }
            Action::Stopped { types, claimed, cell, .. } => {
                let caption = if this.entry.is_some() { "brought" } else { "found" };
                let rows = types
                    .iter()
                    .map(|it| row(caption, it))
                    .chain(claimed.iter().map(|it| row("claimed", it)));
                rows.map(|row| Row { culprit: *cell, ..row }).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Some types as text: `[Int, ⊤]`, or with a stack `[short | byte[]]`.
    pub fn vector(&self, types: &[TypeId]) -> String {
        let (variables, stack) = types.split_at(self.variables.len().min(types.len()));
        match stack {
            [] => format!("[{}]", self.list(variables)),
            _ => format!("[{} | {}]", self.list(variables), self.list(stack)),
        }
    }

    /// The size of a table as text: `5 bytes`, or `13 bits` for one that is packed among others.
    pub fn size(&self, bits: usize) -> String {
        if self.is_facade { count(bits / 8, "byte") } else { count(bits, "bit") }
    }

    pub(super) fn label_of(&self, step: &Step) -> &str {
        step.entry.map_or("", |entry| &self.entries[entry].name)
    }

    pub(super) fn code_of(&self, step: &Step) -> &str {
        step.point.and_then(|point| self.points.get(point)).map_or("", |point| &point.text)
    }

    fn place_of(&self, step: &Step) -> String {
        let number = step.point.and_then(|point| self.points.get(point)).map_or(0, |point| point.number);
        format!("{} {number}", if self.is_facade { "pp" } else { "offset" })
    }

    fn list(&self, types: &[TypeId]) -> String {
        types.iter().map(|&id| self.type_name(id)).collect::<Vec<_>>().join(", ")
    }

    fn effect(&self, before: &[TypeId], after: &[TypeId]) -> String {
        let locals = self.variables.len();
        let ((old, old_stack), (new, stack)) = (before.split_at(locals), after.split_at(locals));
        if old != new {
            self.changes(old, new)
        } else if stack == old_stack {
            "its rule holds, and no type changes".into()
        } else if stack.is_empty() {
            "its rule holds, and it leaves the stack empty".into()
        } else {
            format!("its rule holds, and it leaves {} on the stack", self.list(stack))
        }
    }

    fn changes(&self, old: &[TypeId], new: &[TypeId]) -> String {
        let changed = differences(old, new);
        let one = |&cell: &usize| format!("`{}` becomes {}", self.cell_name(cell), self.type_name(new[cell]));
        let named = changed.iter().take(2).map(one).collect::<Vec<_>>().join(" and ");
        if changed.len() > 2 { format!("{named}, among {} changes", changed.len()) } else { named }
    }

    fn reduction(&self) -> String {
        let dropped = self.entries.iter().flat_map(|entry| {
            let cells = match (&entry.inferred, &entry.honest) {
                (Some(old), Some(new)) => differences(old, new),
                _ => Vec::new(),
            };
            cells.into_iter().map(move |cell| (entry, cell))
        });
        match (dropped.clone().next(), dropped.count()) {
            (None, _) => {
                "The terminal looks for types that the card does not need, and finds none worth leaving out."
                    .into()
            }
            (Some((entry, cell)), cells) => format!(
                "From {} on, `{}` is never read before it is written, so its type proves nothing and \
                 becomes ⊤. Liveness clears {} in all.",
                entry.name,
                self.cell_name(cell),
                count(cells, "cell")
            ),
        }
    }

    fn sending(&self) -> String {
        let (size, code) = (self.size(self.sent_bits), count(self.code_bytes, "byte"));
        match self.entries.iter().find(|entry| entry.sent != entry.honest) {
            Some(entry) => format!(
                "On its way to the card, someone changes the entry of {}. The card is not told.",
                entry.name
            ),
            None if self.verdicts[0] == Verdict::Rejected => {
                "An honest terminal would give up here. This one sends the best table it has; try to forge \
                 a better one."
                    .into()
            }
            None if self.entries.is_empty() => {
                "Nothing jumps in this method, so its code needs no table.".into()
            }
            None => format!(
                "The terminal sends {code} of code and a table of {size}. The card believes none of it."
            ),
        }
    }
}

/// The cells of `new` that `old` lacks, or has otherwise.
pub(super) fn differences(old: &[TypeId], new: &[TypeId]) -> Vec<usize> {
    (0..new.len()).filter(|&cell| old.get(cell) != Some(&new[cell])).collect()
}
