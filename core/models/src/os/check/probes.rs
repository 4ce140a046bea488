//! A few commands that stand for all commands.
//!
//! Two commands do the same to a situation if they are the same instruction, agree on its
//! precondition and select the same file. So one of each such class is enough.

use crate::os::{Address, Body, CardDefinition, Fid, Input, Instruction};

/// The commands that the model checker tries on one card.
pub struct Probes {
    /// The right PIN, a wrong one, an AID that no directory has, and a reset.
    anywhere: Vec<Input>,
    /// One for each directory.
    aids: Vec<Input>,
    /// By address: each child, a missing child, and a read and an update within and past the end.
    by_file: Vec<Vec<Input>>,
}

impl Probes {
    /// Ten while a file is selected, one that selects it as a child, and one by its AID.
    pub(super) const MOST_PER_FILE: u64 = 12;

    /// Picks one command of each class for this card.
    pub fn new(card: &CardDefinition) -> Self {
        let directory = &card.directory;
        let inputs =
            |instructions: Vec<Instruction>| instructions.into_iter().map(Input::Instruction).collect();
        let aids = directory.iter().filter_map(|(_, file)| match &file.body {
            Body::Dedicated(aid) => Some(Instruction::SelectAid(aid.as_bytes().to_vec())),
            _ => None,
        });
        // A card has fewer files than there are numbers of 16 bits, so some name is always free.
        let numbers = || (0..=u16::MAX).rev();
        let mut missing_aid = numbers().map(|number| [&[0xFF; 3], &number.to_be_bytes()[..]].concat());
        let missing_aid = missing_aid.find(|aid| directory.with_aid(aid).is_none());

        let by_file = directory.iter().map(|(address, file)| {
            let children = file.children.iter().map(|&child| directory[child].fid);
            let missing = numbers().map(Fid).find(|&fid| directory.child(address, fid).is_none());
            let mut probes: Vec<Instruction> =
                children.chain(missing).map(Instruction::SelectChild).collect();
            let data = file.issued_data();
            let (end, changed) = (data.len() as u16, data.first().map_or(0xFF, |byte| !byte));
            probes.extend([
                Instruction::ReadBinary { offset: 0, length: data.len().try_into().unwrap_or(0) },
                Instruction::UpdateBinary { offset: 0, data: vec![changed] },
                Instruction::ReadBinary { offset: end, length: 1 },
                Instruction::UpdateBinary { offset: end, data: vec![changed] },
            ]);
            inputs(probes)
        });

        let pins = [&card.pin, &card.pin.other()].map(|pin| Instruction::Verify(pin.as_bytes().to_vec()));
        let mut anywhere: Vec<Input> =
            inputs(pins.into_iter().chain(missing_aid.map(Instruction::SelectAid)).collect());
        anywhere.push(Input::Reset);
        Self { anywhere, by_file: by_file.collect(), aids: inputs(aids.collect()) }
    }

    /// The commands to try while `selected` is selected, with every directory's AID or only the first.
    pub fn at(&self, selected: Address, every_aid: bool) -> impl Iterator<Item = &Input> {
        let aids = self.aids.iter().take(if every_aid { usize::MAX } else { 1 });
        aids.chain(&self.by_file[selected.index()]).chain(&self.anywhere)
    }
}
