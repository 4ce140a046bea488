//! The bytes that go to the card. The paper gives no encoding; `docs/proofs.md` describes ours.

use super::{ClassId, LabelEntry, LabelTable, Method, Operand, Operation, Pp, Receiver};

impl LabelTable {
    /// A count, then for each entry its pp, one bit for each Tmp that is not ⊤, and those Tmps' classes.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        put_number(&mut bytes, self.entries.len() as u32);
        for LabelEntry { pp, types } in &self.entries {
            put_number(&mut bytes, pp.0);
            let bit = |(index, &class): (usize, &ClassId)| u8::from(class != ClassId::TOP) << index;
            bytes.extend(types.chunks(8).map(|eight| eight.iter().enumerate().map(bit).sum::<u8>()));
            bytes.extend(types.iter().filter(|&&class| class != ClassId::TOP).map(|class| class.0));
        }
        bytes
    }

    /// Reads a table for a method with this many Tmps. Whether it fits the method is for the card to say.
    pub fn decode(mut bytes: &[u8], tmps: usize) -> Option<Self> {
        let mut entries = Vec::new();
        for _ in 0..take_number(&mut bytes)? {
            let pp = Pp(take_number(&mut bytes)?);
            let known = bytes.split_off(..tmps.div_ceil(8))?;
            let class = |tmp: usize| match known[tmp / 8] >> (tmp % 8) & 1 {
                0 => Some(ClassId::TOP),
                _ => bytes.split_off_first().map(|&class| ClassId(class)),
            };
            entries.push(LabelEntry { pp, types: (0..tmps).map(class).collect::<Option<_>>()? });
        }
        bytes.is_empty().then_some(Self { entries })
    }
}

/// A method's header and instructions, against which the size of its table is measured.
pub fn encode_code(method: &Method) -> Vec<u8> {
    const VOID: u8 = 0xFF;
    let mut bytes = vec![method.class.0];
    put_number(&mut bytes, method.selector.0 as u32);
    bytes.push(method.signature.result.map_or(VOID, |class| class.0));
    bytes
        .extend([method.signature.parameters.len(), method.locals.len(), method.tmps.len()].map(|n| n as u8));
    bytes.extend(method.locals.iter().map(|local| local.class.0));
    put_number(&mut bytes, method.code.len() as u32);
    for instruction in &method.code {
        let bytes = &mut bytes;
        match &instruction.operation {
            Operation::Return(value) => {
                bytes.push(0);
                put_operand(bytes, *value);
            }
            Operation::Jump(_) => bytes.push(1),
            Operation::JumpIf(condition, _) => {
                bytes.push(2);
                put_operand(bytes, Some(*condition));
            }
            Operation::JumpList { index, cases, targets } => {
                bytes.push(3);
                put_operand(bytes, Some(*index));
                bytes.extend([*cases, targets.len() as u8]);
            }
            Operation::Invoke { result, receiver, selector, arguments } => {
                bytes.push(4);
                put_operand(bytes, *result);
                match *receiver {
                    Receiver::Value(operand) => put_operand(bytes, Some(operand)),
                    Receiver::Class(class) => put_tagged(bytes, 5, class.0.into()),
                }
                put_number(bytes, selector.0 as u32);
                bytes.push(arguments.len() as u8);
                for &argument in arguments {
                    put_operand(bytes, Some(argument));
                }
            }
        }
        for label in instruction.operation.targets() {
            put_number(bytes, method.labels[label.0].pp.map_or(0, |pp| pp.0));
        }
    }
    bytes
}

fn put_operand(bytes: &mut Vec<u8>, operand: Option<Operand>) {
    let (tag, value) = match operand {
        None => (0, 0),
        Some(Operand::This) => (0, 1),
        Some(Operand::Bool(value)) => (0, 2 + u32::from(value)),
        Some(Operand::Tmp(index)) => (1, index.into()),
        Some(Operand::Local(index)) => (2, index.into()),
        Some(Operand::Attribute(index)) => (3, index.into()),
        Some(Operand::Int(value)) => (4, ((value << 1) ^ (value >> 31)) as u32),
    };
    put_tagged(bytes, tag, value);
}

/// Three bits of tag and five of value. A value from 31 up follows as a number.
fn put_tagged(bytes: &mut Vec<u8>, tag: u8, value: u32) {
    bytes.push(tag << 5 | value.min(31) as u8);
    if value >= 31 {
        put_number(bytes, value);
    }
}

/// Seven bits a byte, the lowest first; the top bit says that more follow.
fn put_number(bytes: &mut Vec<u8>, mut number: u32) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take_number(bytes: &mut &[u8]) -> Option<u32> {
    let mut number = 0u64;
    for shift in (0..35).step_by(7) {
        let byte = bytes.split_off_first()?;
        number |= u64::from(byte & 0x7F) << shift;
        if byte & 0x80 == 0 {
            return number.try_into().ok();
        }
    }
    None
}
