//! Access traces: bare sequences of requests, as cache simulators exchange them.

mod read;
mod replay;
mod write;

pub use read::ReadOptions;
pub use replay::{Replay, check_replayable, record, replay};
pub use write::{Form, write};

use super::policy::{NEVER, NextUses};

/// One request of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    /// The number of the object that is requested.
    pub object: u32,
    /// Whether the request changes the object, and does not only read it.
    pub writes: bool,
}

/// Requests for objects of one size. The objects are numbered from 0 as they first appear.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AccessTrace {
    /// The requests, in order.
    pub accesses: Vec<Access>,
    /// What the file calls each object.
    ids: Vec<Id>,
    /// Where the ids were found, for the user to check: `CSV, column 2`.
    pub source: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Id {
    Number(u64),
    Word(Box<str>),
}

impl AccessTrace {
    /// How many different objects are requested.
    pub fn objects(&self) -> usize {
        self.ids.len()
    }

    /// The id that the file gives to the object with this number.
    pub fn name(&self, object: u32) -> String {
        match &self.ids[object as usize] {
            Id::Number(number) => number.to_string(),
            Id::Word(word) => word.to_string(),
        }
    }
}

/// For each request, the index of the next one for the same object.
pub(super) fn next_uses(accesses: &[Access]) -> NextUses {
    let objects = accesses.iter().map(|access| access.object as usize + 1).max().unwrap_or(0);
    let (mut next, mut future) = (vec![NEVER; objects], vec![NEVER; accesses.len()]);
    for (now, access) in accesses.iter().enumerate().rev() {
        future[now] = std::mem::replace(&mut next[access.object as usize], now as u32);
    }
    future
}
