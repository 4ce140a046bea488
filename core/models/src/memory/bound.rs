//! How little time any cache of whole maps could take, even one that knows the future.
//!
//! Reading is free, so a cache is only a way to avoid writes. Each version of a map lives from the
//! request that makes it to the last request that reads it. Either it has a slot for all that time, or
//! it is written once. So a schedule is a choice of versions to hold, with never more at once than
//! there are slots. Belady's rule answers another question, that of the fewest misses.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::fmt;

use cardlab_base::{limits, text};
use cardlab_cap::program::MethodId;
use cardlab_verify::Package;
use serde::{Deserialize, Serialize};

use super::eeprom::BLANK;
use super::store::RequestLog;
use super::{Chip, PageOperations, PolicyName, Recording, Scope, Settings, record};

/// The least EEPROM time for one method on erased pages, with its requests in a given order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    /// How many maps the cache may hold at once.
    pub slots: usize,
    /// The fewest maps that any schedule writes to EEPROM.
    pub fewest_write_backs: u64,
    /// No schedule takes less time than this, since each write-back takes at least one page write.
    pub lower_bound_ms: f64,
    /// The time of the best schedule, or `None` if there are too many schedules to search.
    pub optimum_ms: Option<f64>,
}

/// How long the exact optimum is searched for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// So briefly that a page can do it on every edit.
    Quick,
    /// Up to the limit of [`limits::OPTIMUM_STATES`].
    Full,
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let slots = text::count(self.slots, "slot");
        match self.optimum_ms {
            Some(optimum) => write!(f, "the best schedule for {slots} takes {optimum} ms, by exact search"),
            None => write!(f, "no schedule for {slots} takes less than {} ms", self.lower_bound_ms),
        }
    }
}

/// The bound for a method, with as many slots as any policy could afford. It is `None` if the modelled card
/// cannot finish the method, as when the budget is too small.
pub fn bound_method(
    package: &Package,
    method: MethodId,
    settings: &Settings,
    effort: Effort,
) -> Option<Bound> {
    let settings = Settings { policy: PolicyName::Belady, ..settings.clone() };
    let (cost, recording) = record(package, Scope::Method(method), &settings, method);
    let plan = cost.methods.first().filter(|method| method.failure.is_none())?.plan;
    Some(bound(&recording?, plan.slots, &settings.chip, effort))
}

/// The bound for the requests of a recording, with so many slots.
pub fn bound(recording: &Recording, slots: usize, chip: &Chip, effort: Effort) -> Bound {
    let (versions, bytes) = (versions(&recording.request_log), &recording.request_log.versions);
    let written = fewest_write_backs(&versions, slots);
    let fewest_write_backs = written.len() as u64;
    let lower_bound_ms = chip.milliseconds(PageOperations { writes: fewest_write_backs, erases: 0 });
    let states = if effort == Effort::Quick { limits::OPTIMUM_STATES / 100 } else { limits::OPTIMUM_STATES };
    // A schedule that meets the lower bound is the optimum, so there is nothing left to search.
    let optimum_ms = if milliseconds_to_write(&versions, &written, bytes, chip) == Some(lower_bound_ms) {
        Some(lower_bound_ms)
    } else {
        search(&versions, bytes, slots, chip, states)
    };
    Bound { slots, fewest_write_backs, lower_bound_ms, optimum_ms }
}

/// One value of a stack map, from the request that writes it to the last that reads it.
struct Version {
    object: u32,
    /// In requests. It needs its slot from `start` until just before `end`.
    start: usize,
    end: usize,
    /// The version that replaces it.
    next: Option<usize>,
    must_be_written: bool,
}

fn versions(request_log: &RequestLog) -> Vec<Version> {
    let mut versions: Vec<Version> = Vec::new();
    let mut latest: BTreeMap<u32, usize> = BTreeMap::new();
    for (now, access) in request_log.accesses.iter().enumerate() {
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
                must_be_written: request_log.flushes,
            });
        }
    }
    versions
}

/// Whenever too many versions are alive, the one that ends last is the best one to give up.
fn fewest_write_backs(versions: &[Version], slots: usize) -> BTreeSet<usize> {
    debug_assert!(versions.is_sorted_by_key(|it| it.start), "versions are in the order of the requests");
    let mut held = BTreeSet::new();
    let mut written = BTreeSet::new();
    for (index, version) in versions.iter().enumerate() {
        while held.first().is_some_and(|&(end, _)| end <= version.start) {
            held.pop_first();
        }
        if version.must_be_written {
            written.insert(index);
            continue;
        }
        held.insert((version.end, index));
        if held.len() > slots
            && let Some((_, ends_last)) = held.pop_last()
        {
            written.insert(ends_last);
        }
    }
    written
}

/// The time that writing these versions takes. `None` if their bytes were not kept.
fn milliseconds_to_write(
    versions: &[Version],
    written: &BTreeSet<usize>,
    bytes: &[Box<[u8]>],
    chip: &Chip,
) -> Option<f64> {
    let (mut stored, mut page_operations) = (BTreeMap::new(), PageOperations::default());
    for &index in written {
        let new = &bytes.get(index)?[..];
        page_operations += operations_to_store(stored.insert(versions[index].object, new), new, chip);
    }
    Some(chip.milliseconds(page_operations))
}

/// What it takes to store the map `new` over `old`. With no `old`, the pages are blank.
fn operations_to_store(old: Option<&[u8]>, new: &[u8], chip: &Chip) -> PageOperations {
    let blank = vec![BLANK; new.len()];
    let pages = old.unwrap_or(&blank).chunks(chip.page_bytes).zip(new.chunks(chip.page_bytes));
    let mut page_operations = PageOperations::default();
    for (old, new) in pages {
        page_operations += PageOperations::between(old, new);
    }
    page_operations
}

/// What the rest of a schedule depends on.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct PartialSchedule {
    /// The version to decide next.
    next: usize,
    /// When each version that is held gives up its slot, in order.
    held_until: Vec<usize>,
    /// For each object that will change again, the version that EEPROM has, since that decides the cost.
    stored: BTreeMap<u32, usize>,
}

/// Dijkstra's search over schedules, with each write priced from the real bytes.
fn search(
    versions: &[Version],
    bytes: &[Box<[u8]>],
    slots: usize,
    chip: &Chip,
    states: usize,
) -> Option<f64> {
    if bytes.len() < versions.len() {
        return None;
    }
    let nanoseconds = |old: Option<usize>, new: usize| {
        let page_operations = operations_to_store(old.map(|old| &bytes[old][..]), &bytes[new], chip);
        (chip.milliseconds(page_operations) * 1e6).round() as i64
    };

    let mut seen = BTreeSet::new();
    let mut frontier = BinaryHeap::from([(
        0_i64,
        PartialSchedule { next: 0, held_until: Vec::new(), stored: BTreeMap::new() },
    )]);
    let mut effort = 0;
    while let Some((negated_cost, mut state)) = frontier.pop() {
        let index = state.next;
        let Some(version) = versions.get(index) else { return Some(negated_cost.abs() as f64 / 1e6) };
        state.held_until.retain(|&end| end > version.start);
        if !seen.insert(state.clone()) {
            continue;
        }
        effort += 1 + (state.held_until.len() + state.stored.len()) / 8;
        if effort > states {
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
