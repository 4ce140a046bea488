//! One step of the card: the paper's ξ (section 3.4) and its reset (section 3.5).

use std::ops::Range;

use super::{Address, CardDefinition, Input, Instruction, Machine, Memory, Response, ReturnCode, VerifyRule};

/// Gives the card one input, changes `machine` as the paper says, and returns the answer.
pub fn step(card: &CardDefinition, machine: &mut Machine, input: &Input) -> Response {
    let instruction = match input {
        Input::Instruction(instruction) => instruction,
        Input::Malformed(malformed) => return malformed.code().into(),
        Input::Reset => {
            machine.state = card.automaton.initial;
            machine.memory.selected = Address::MASTER;
            return ReturnCode::Ack.into();
        }
    };
    let Some(transition) = card.automaton.transition(machine.state, instruction.operation()) else {
        return ReturnCode::InvalidInstruction.into();
    };
    match execute(card, &mut machine.memory, instruction) {
        Ok(data) => {
            machine.state = transition.ok;
            Response { code: ReturnCode::Ack, data }
        }
        Err(code) => {
            machine.state = transition.fail;
            code.into()
        }
    }
}

/// The table of section 3.3. Each arm tests its precondition before it touches the memory, except
/// that a strict VERIFY counts the wrong PIN that fails it.
fn execute(
    card: &CardDefinition,
    memory: &mut Memory,
    instruction: &Instruction,
) -> Result<Vec<u8>, ReturnCode> {
    if card.is_blocked(memory.errors) {
        return Err(ReturnCode::Blocked);
    }
    match instruction {
        Instruction::SelectAid(aid) => {
            memory.selected = card.directory.with_aid(aid).ok_or(ReturnCode::NoFile)?;
        }
        Instruction::SelectChild(fid) => {
            memory.selected = card.directory.child(memory.selected, *fid).ok_or(ReturnCode::NoFile)?;
        }
        Instruction::ReadBinary { .. } => {
            let range = range_within_file(card, memory, instruction)?;
            return Ok(memory.contents[memory.selected.index()][range].to_vec());
        }
        Instruction::UpdateBinary { data, .. } => {
            let range = range_within_file(card, memory, instruction)?;
            memory.contents[memory.selected.index()][range].copy_from_slice(data);
        }
        Instruction::Verify(pin) if pin == card.pin.as_bytes() => memory.errors = 0,
        Instruction::Verify(_) => {
            debug_assert!(memory.errors < card.max_failures, "a blocked card compares no PIN");
            memory.errors += 1;
            if card.verify == VerifyRule::Strict {
                return Err(ReturnCode::WrongPin { tries_left: card.max_failures - memory.errors });
            }
        }
    }
    Ok(Vec::new())
}

fn range_within_file(
    card: &CardDefinition,
    memory: &Memory,
    instruction: &Instruction,
) -> Result<Range<usize>, ReturnCode> {
    if !card.directory[memory.selected].is_elementary() {
        return Err(ReturnCode::NotEf);
    }
    let length = memory.contents[memory.selected.index()].len();
    instruction.range(length).filter(|range| range.end <= length).ok_or(ReturnCode::Boundary)
}
