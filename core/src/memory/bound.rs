//! How little time any cache of whole maps could take, even one that knows the future.
//!
//! Reading is free, so a cache is only a way to avoid writes. Each version of a map lives from the
//! request that makes it to the last request that reads it. Either it has a slot for all that time, or
//! it is written once. So a schedule is a choice of versions to hold, with never more at once than
//! there are slots. Belady's rule answers another question, that of the fewest misses.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use serde::Serialize;

use super::eeprom::BLANK;
use super::store::Script;
use super::{Chip, Recording, Toll};
use crate::limits;

/// For one method on erased pages, with its requests in a given order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Bound {
    pub slots: usize,
    pub fewest_write_backs: u64,
    /// Each write-back takes at least one page write.
    pub lower_bound_ms: f64,
    /// `None` if there are too many schedules to search.
    pub optimum_ms: Option<f64>,
}

pub fn bound(recording: &Recording, slots: usize, chip: &Chip) -> Bound {
    let versions = versions(&recording.script);
    let fewest_write_backs = fewest_write_backs(&versions, slots);
    Bound {
        slots,
        fewest_write_backs,
        lower_bound_ms: chip.milliseconds(Toll { writes: fewest_write_backs, erases: 0 }),
        optimum_ms: match fewest_write_backs {
            0 => Some(0.0),
            _ => search(&versions, &recording.script.versions, slots, chip),
        },
    }
}

struct Version {
    object: u32,
    /// In requests. It needs its slot from `start` until just before `end`.
    start: usize,
    end: usize,
    /// The version that replaces it.
    next: Option<usize>,
    must_be_written: bool,
}

fn versions(script: &Script) -> Vec<Version> {
    let mut versions: Vec<Version> = Vec::new();
    let mut latest: BTreeMap<u32, usize> = BTreeMap::new();
    for (now, access) in script.accesses.iter().enumerate() {
        let count = versions.len();
        if let Some(old) = latest.get(&access.object).map(|&index| &mut versions[index]) {
            old.end = now;
            if access.writes {
                (old.next, old.must_be_written) = (Some(count), false);
            }
        }
        if access.writes {
            latest.insert(access.object, count);
            versions.push(Version {
                object: access.object,
                start: now,
                end: now + 1,
                next: None,
                must_be_written: script.flushes,
            });
        }
    }
    versions
}

/// Whenever too many versions are alive, the one that ends last is the best one to give up.
fn fewest_write_backs(versions: &[Version], slots: usize) -> u64 {
    let mut held = BTreeSet::new();
    let mut written = 0;
    for (index, version) in versions.iter().enumerate() {
        while held.first().is_some_and(|&(end, _)| end <= version.start) {
            held.pop_first();
        }
        if version.must_be_written {
            written += 1;
        } else if held.insert((version.end, index)) && held.len() > slots {
            held.pop_last();
            written += 1;
        }
    }
    written
}

/// What the rest of a schedule depends on.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// The version to decide next.
    next: usize,
    /// When each version that is held gives up its slot, in order.
    held_until: Vec<usize>,
    /// For each object that will change again, the version that EEPROM has, since that decides the cost.
    stored: BTreeMap<u32, usize>,
}

/// Dijkstra's search over schedules, with each write priced from the real bytes.
fn search(versions: &[Version], bytes: &[Box<[u8]>], slots: usize, chip: &Chip) -> Option<f64> {
    if bytes.len() < versions.len() {
        return None;
    }
    let blank = vec![BLANK; bytes.first()?.len()];
    let nanoseconds = |old: Option<usize>, new: usize| {
        let old = old.map_or(&blank[..], |old| &bytes[old]);
        let mut toll = Toll::default();
        old.chunks(chip.page_bytes)
            .zip(bytes[new].chunks(chip.page_bytes))
            .for_each(|(a, b)| toll += Toll::between(a, b));
        (chip.milliseconds(toll) * 1e6).round() as i64
    };

    let mut seen = BTreeSet::new();
    let mut frontier =
        BinaryHeap::from([(0_i64, State { next: 0, held_until: Vec::new(), stored: BTreeMap::new() })]);
    let mut effort = 0;
    while let Some((negated_cost, mut state)) = frontier.pop() {
        let index = state.next;
        let Some(version) = versions.get(index) else { return Some(negated_cost.abs() as f64 / 1e6) };
        state.held_until.retain(|&end| end > version.start);
        if !seen.insert(state.clone()) {
            continue;
        }
        effort += 1 + (state.held_until.len() + state.stored.len()) / 8;
        if effort > limits::OPTIMUM_STATES {
            return None;
        }
        let old = state.stored.get(&version.object).copied();
        state.next += 1;
        let mut written = state.clone();
        written.stored.insert(version.object, index);
        if version.next.is_none() {
            written.stored.remove(&version.object);
            state.stored.remove(&version.object);
        }
        frontier.push((negated_cost - nanoseconds(old, index), written));
        if state.held_until.len() < slots && !version.must_be_written {
            state.held_until.insert(state.held_until.partition_point(|&end| end < version.end), version.end);
            frontier.push((negated_cost, state));
        }
    }
    None
}
