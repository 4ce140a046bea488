//! The code of one method.

use std::fmt;

use cardlab_base::Place;
use serde::{Deserialize, Serialize};

use crate::cap::{LineRange, Tag, Variable};

/// An offset into a method's code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Pc(pub u16);

impl Pc {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl fmt::Display for Pc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Body {
    pub max_stack: u8,
    /// The words of the arguments, which are the first locals.
    pub arguments: u8,
    /// The locals after the arguments.
    pub max_locals: u8,
    /// At most 65,535 bytes.
    pub code: Vec<u8>,
    /// In the order in which a card tries them.
    pub handlers: Vec<Handler>,
    pub source: BodySource,
    /// From the Debug component, if there is one.
    pub lines: Vec<LineRange>,
    pub variables: Vec<Variable>,
}

/// Exceptions thrown from `start` up to, but not at, `end` go to `target`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Handler {
    pub start: Pc,
    pub end: Pc,
    pub target: Pc,
    /// An index into the constant pool. `None` catches everything, as `finally` does.
    pub catch_type: Option<u16>,
    pub place: Place,
}

/// Where the code came from, so that a fault can be shown there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BodySource {
    /// Positions in the Method component.
    Cap { header_at: usize, code_at: usize },
    /// The places of the method's heading and of each instruction, in order.
    Text { heading: Place, instructions: Vec<(Pc, Place)> },
}

impl Body {
    /// All the locals, with the arguments.
    pub fn locals(&self) -> usize {
        usize::from(self.arguments) + usize::from(self.max_locals)
    }

    /// The place of the instruction at `pc`, or with `None` that of the method itself.
    pub fn place(&self, pc: Option<Pc>) -> Place {
        match (&self.source, pc) {
            (BodySource::Cap { code_at, .. }, Some(pc)) => Tag::METHOD.at(code_at + pc.index()),
            (BodySource::Cap { header_at, .. }, None) => Tag::METHOD.at(*header_at),
            (BodySource::Text { heading, instructions }, _) => {
                let before = instructions.partition_point(|&(start, _)| Some(start) <= pc);
                instructions[..before].last().map_or(heading, |(_, place)| place).clone()
            }
        }
    }

    /// The line of Java source that the instruction at `pc` came from.
    pub fn source_line(&self, pc: Pc) -> Option<u16> {
        self.lines.iter().find(|line| (line.start..=line.end).contains(&pc.0)).map(|line| line.number)
    }

    /// What the source calls a local at `pc`.
    pub fn local_name(&self, local: usize, pc: Pc) -> Option<&str> {
        let holds = |it: &&Variable| {
            usize::from(it.local) == local && pc.0 >= it.start && pc.0 - it.start <= it.length
        };
        self.variables.iter().rfind(holds).map(|variable| &*variable.name)
    }
}

impl Handler {
    pub fn covers(&self, pc: Pc) -> bool {
        self.start <= pc && pc < self.end
    }
}
