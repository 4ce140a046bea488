//! Spell a command as an APDU.

use cardlab_base::{Result, text};
use cardlab_models::os::{self, Fid, Input, Instruction, explain};

use super::bad_card_question;
use crate::labs::card::CardSetup;
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion};

/// Asks for the bytes of one instruction.
pub struct WriteApduQuestion(Instruction);

impl WriteApduQuestion {
    pub fn new(command: &str, seed: Seed) -> Result<Self> {
        let inputs: Vec<Input> =
            os::read_script(command)?.commands.iter().map(|command| Input::from(&command.action)).collect();
        let [Input::Instruction(instruction)] = &inputs[..] else {
            return Err(bad_card_question("`command` has to be one instruction, such as `read 2 4`."));
        };
        Ok(Self(if seed.is_none() { instruction.clone() } else { with_other_arguments(instruction, seed) }))
    }
}

fn with_other_arguments(instruction: &Instruction, seed: Seed) -> Instruction {
    let mut rng = seed.rng();
    let (offset, length) = (rng.u32(16..600) as u16, rng.u32(10..40) as u8);
    let mut bytes = |like: &[u8], range: std::ops::Range<u32>| {
        like.iter().map(|_| rng.u32(range.clone()) as u8).collect()
    };
    match instruction {
        Instruction::SelectAid(aid) => Instruction::SelectAid(bytes(aid, 0..256)),
        Instruction::SelectChild(_) => Instruction::SelectChild(Fid(0x5000 + offset)),
        Instruction::ReadBinary { .. } => Instruction::ReadBinary { offset, length },
        Instruction::UpdateBinary { data, .. } => {
            Instruction::UpdateBinary { offset, data: bytes(data, 0..256) }
        }
        Instruction::Verify(pin) => Instruction::Verify(bytes(pin, 0x30..0x3A)),
    }
}

impl SeededQuestion<CardSetup> for WriteApduQuestion {
    fn pose(&self) -> Posed<CardSetup> {
        let prompt = format!("Write `{}` as an APDU, in hexadecimal.", self.0);
        Posed::new(prompt, Form::Line { placeholder: "CLA INS P1 P2 …".to_owned() })
    }

    fn check(&self, answer: &str) -> Mark {
        let sent = match text::parse_hex(answer).map(|apdu| Instruction::decode(&apdu)) {
            Err(fault) => return Mark::wrong(fault.message),
            Ok(Err(malformed)) => {
                return Mark::wrong(format!(
                    "The card would answer {}: {}.",
                    malformed.code(),
                    malformed.reason()
                ));
            }
            Ok(Ok(sent)) => sent,
        };
        if sent == self.0 {
            return Mark::right(format!("The card reads these bytes as `{sent}`."));
        }
        let hint = match (&self.0, &sent) {
            (wanted, _) if wanted.operation() != sent.operation() => "Look at INS, and for SELECT at P1.",
            (Instruction::Verify(_), _) => "The PIN travels as ASCII: the digit 7 is the byte 37.",
            (Instruction::ReadBinary { offset: wanted, .. }, Instruction::ReadBinary { offset, .. })
            | (Instruction::UpdateBinary { offset: wanted, .. }, Instruction::UpdateBinary { offset, .. })
                if wanted != offset =>
            {
                "P1 and P2 together are the offset, in hexadecimal, high byte first."
            }
            (Instruction::ReadBinary { .. }, _) => "Le is the length, in hexadecimal.",
            _ => "The header is right. Look at the bytes after Lc.",
        };
        Mark::wrong(format!("The card would read that as `{sent}`. {hint}"))
    }

    fn solve(&self) -> Option<String> {
        Some(explain::spaced_hex(&self.0.encode()))
    }
}
