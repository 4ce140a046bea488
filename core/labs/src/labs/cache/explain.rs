//! The words for each step.

use cardlab_base::text::count;
use cardlab_models::memory::policy::Reason;
use cardlab_models::memory::{EvictionOutcome, Found, PageOperations, Purpose};

use super::{Eviction, Lane, Race, Step, Workload};

/// What happened at this step and why.
pub fn sentence(race: &Race, step: usize) -> String {
    let workload = &race.workload;
    let running: Vec<&Lane> = race.lanes.iter().filter(|lane| lane.failure.is_none()).collect();
    let steps: Vec<&Step> = running.iter().filter_map(|lane| lane.step(step)).collect();
    let Some(first) = steps.first() else { return opening(race) };
    let is_shared = steps.iter().all(|it| (it.label, it.purpose) == (first.label, first.purpose));
    let is_alike = steps.len() == running.len() && steps.iter().all(|it| it.is_like(first));
    let with_one_reason = steps.iter().all(|it| it.evictions == first.evictions);
    let mut words = Vec::new();
    if is_shared {
        words.push(request(workload, first));
    }
    if is_shared && is_alike && with_one_reason {
        words.push(outcome(workload, running[0], first));
    } else {
        let part = |lane: &&Lane| match lane.step(step) {
            Some(step) => format!("`{}` {}", lane.racer, brief_outcome(workload, lane, step)),
            None => format!(
                "`{}` {}",
                lane.racer,
                if lane.is_cut_off { "goes on unseen" } else { "has finished" }
            ),
        };
        words.push(running.iter().map(part).collect::<Vec<_>>().join("; ") + ".");
    }
    if step == race.last_step() && race.lanes.iter().any(|lane| lane.is_cut_off) {
        words.push("The animation ends here, and the totals count the rest.".to_owned());
    }
    words.retain(|part| !part.is_empty());
    words.join(" ")
}

fn opening(race: &Race) -> String {
    let lane = race.leader();
    if let Some(failure) = &lane.failure {
        return failure.message.clone();
    }
    if let Some((trace, slots)) = race.workload.trace() {
        let (requests, objects) = (count(trace.accesses.len(), "request"), count(trace.objects(), "object"));
        return format!(
            "The trace has {requests} for {objects}, and the cache has {}.",
            count(slots, "slot")
        );
    }
    let (name, layout) = (race.workload.method().map_or("", |method| &method.key), lane.layout);
    if layout.labels == 0 {
        return format!(
            "`{name}` has no labels, so it needs no stack map and no cache. Choose another method."
        );
    }
    format!(
        "`{name}` has {} of {} bytes. With the working frame they come to {} bytes, before any \
         bookkeeping, and the card has {} bytes of RAM.",
        count(layout.labels, "stack map"),
        layout.frame_bytes,
        layout.all_in_ram_bytes(),
        lane.settings.ram
    )
}

/// What the verifier, or the trace, asks for.
pub fn request(workload: &Workload, step: &Step) -> String {
    let name = workload.label_name(step.label);
    match step.purpose {
        Purpose::Follow => format!("The verifier reads the map of `{name}`, to follow its block."),
        Purpose::Seed => format!("The entry `{name}` gets its map from the signature."),
        Purpose::Merge { from } => {
            let from = workload.label_name(from);
            match (step.found, step.changes_map) {
                (Some(Found::Nowhere), _) => format!("A first path, from `{from}`, gives `{name}` its map."),
                (_, true) => {
                    let change = change(workload, step).unwrap_or_default();
                    format!("A path from `{from}` changes the map of `{name}`{change}.")
                }
                (_, false) => format!("A path from `{from}` meets the map of `{name}`, and changes nothing."),
            }
        }
        Purpose::Replay => format!("`{name}` is {}.", if step.changes_map { "written" } else { "read" }),
        Purpose::Flush => "The trace is over.".to_owned(),
    }
}

fn change(workload: &Workload, step: &Step) -> Option<String> {
    let ((cell, types, cells), program) = (step.change?, workload.subject()?.program()?);
    let (noun, number) = cell_place(workload, cell);
    let [old, new] = types.map(|it| it.name_with(program, |_| None));
    let others = if cells > 1 { format!(", among {cells} cells") } else { String::new() };
    Some(format!(": {noun} {number} goes from `{old}` to `{new}`{others}"))
}

/// Whether a cell of a map is a local or a word of the stack, and its number among those.
pub(super) fn cell_place(workload: &Workload, cell: usize) -> (&'static str, usize) {
    let locals = || Some(workload.subject()?.program()?[workload.method()?.id].body.as_ref()?.locals());
    match locals() {
        Some(locals) if cell >= locals => ("stack word", cell - locals),
        _ => ("local", cell),
    }
}

/// All that one policy does about a request.
pub fn outcome(workload: &Workload, lane: &Lane, step: &Step) -> String {
    let is_trace = workload.trace().is_some();
    let mut words = vec![match (step.found, step.loaded_into) {
        (Some(Found::InRam), _) if step.changes_map => {
            "It is a hit, and the copy in RAM is dirty.".to_owned()
        }
        (Some(Found::InRam), _) => "It is a hit.".to_owned(),
        (None, _) => String::new(),
        (_, Some(_)) if step.evictions.is_empty() => "It is a miss, and takes a free slot.".to_owned(),
        (Some(Found::Nowhere), None) if step.changes_map && step.written_through.is_none() => {
            "It goes into the table in RAM.".to_owned()
        }
        _ if step.written_through == Some(Reason::NoSlots) => String::new(),
        (Some(Found::Nowhere), _) => "It is a miss.".to_owned(),
        (_, None) if !step.changes_map => "It is a miss, and is read where it lies in EEPROM.".to_owned(),
        _ if is_trace => "It is a miss.".to_owned(),
        _ => "It is a miss, and is read from EEPROM.".to_owned(),
    }];
    words.push(departures(workload, step));
    if !step.page_operations.is_free() {
        words.push(format!(
            "That takes {}: {} ms.",
            page_operations(step.page_operations),
            lane.settings.chip.milliseconds(step.page_operations)
        ));
    }
    words.retain(|part| !part.is_empty());
    words.join(" ")
}

/// What leaves RAM at this step or passes it by, and why. Empty if nothing does.
pub fn departures(workload: &Workload, step: &Step) -> String {
    let groups = step.evictions.chunk_by(|a, b| a.reason == b.reason).map(|group| {
        let Eviction { reason, outcome, .. } = group[0];
        let verb = if group.len() == 1 { "is" } else { "are" };
        let outcome = match outcome {
            EvictionOutcome::Clean => "evicted at no cost",
            EvictionOutcome::WrittenBack => "written back",
            EvictionOutcome::Dropped => "dropped without a write",
        };
        format!("{} {verb} {outcome}: {}.", names(workload, group), why(reason, workload.noun()))
    });
    let through = step.written_through.map(|reason| {
        format!(
            "`{}` goes straight to EEPROM: {}.",
            workload.label_name(step.label),
            why(reason, workload.noun())
        )
    });
    groups.chain(through).collect::<Vec<_>>().join(" ")
}

/// What one policy does about a request, in a few words that follow the policy's name.
fn brief_outcome(workload: &Workload, lane: &Lane, step: &Step) -> String {
    let name = workload.label_name(step.label);
    let action = match (step.evictions.chunk_by(|a, b| a.outcome == b.outcome).last(), step.found) {
        _ if step.written_through.is_some() => format!("writes `{name}` straight to EEPROM"),
        (Some(group), _) => match group[0].outcome {
            EvictionOutcome::Clean => format!("evicts the clean {}", names(workload, group)),
            EvictionOutcome::WrittenBack => format!("writes back {}", names(workload, group)),
            EvictionOutcome::Dropped => format!("drops {}", names(workload, group)),
        },
        (None, Some(Found::InRam)) => format!("has `{name}` in RAM"),
        (None, _) if step.loaded_into.is_some() || step.changes_map => format!("has room for `{name}`"),
        (None, _) => format!("reads `{name}` from EEPROM"),
    };
    let time = lane.settings.chip.milliseconds(step.page_operations);
    if step.page_operations.is_free() {
        action
    } else if step.page_operations.erases > 0 {
        format!("{action} ({time} ms, with an erase)")
    } else {
        format!("{action} ({time} ms)")
    }
}

/// Why a policy chose as it did, as a clause. `noun` is what a slot holds, from [`Workload::noun`].
pub fn why(reason: Reason, noun: &str) -> String {
    match reason {
        Reason::NoSlots => "there is no slot for it".to_owned(),
        Reason::InLongest => "it has been in RAM longest".to_owned(),
        Reason::UnusedLongest => "it has gone unused longest".to_owned(),
        Reason::CleanAndUnusedLongest => format!("it is the clean {noun} that has gone unused longest"),
        Reason::AllDirtyAndUnusedLongest => "all are dirty, and it has gone unused longest".to_owned(),
        Reason::NotUsedSinceHand => "it was not used since it came in or the hand last passed".to_owned(),
        Reason::FewestUses(uses) => format!("it has the fewest uses, {uses}"),
        Reason::Chance => "the lot fell on it".to_owned(),
        Reason::Unreachable => "no pending work can reach it".to_owned(),
        Reason::Clean => "it is clean, and all can still be reached".to_owned(),
        Reason::NeededLast => "all are dirty and can be reached, and it is needed last".to_owned(),
        Reason::NextUse(None) => "it is never requested again".to_owned(),
        Reason::NextUse(Some(steps)) => {
            format!("its next use is the furthest, in {}", count(steps as usize, "step"))
        }
        Reason::HighestScore(score) => format!("it has the highest score, {}", number(score)),
        Reason::Passed => "the work has moved on, and no jump leads back".to_owned(),
        Reason::TableFull => "the table in RAM is full".to_owned(),
        Reason::TraceEnded => "it is still dirty".to_owned(),
    }
}

/// The counts in words, such as `1 erase and 2 writes`.
pub fn page_operations(page_operations: PageOperations) -> String {
    let (erases, writes) =
        (count(page_operations.erases as usize, "erase"), count(page_operations.writes as usize, "write"));
    match page_operations {
        PageOperations { erases: 0, .. } => writes,
        PageOperations { writes: 0, .. } => erases,
        _ => format!("{erases} and {writes}"),
    }
}

/// A number for a sentence, with at most two decimals and never long.
pub fn number(value: f64) -> String {
    if value.abs() >= 1e9 {
        format!("{value:.1e}")
    } else {
        ((value * 100.0).round() / 100.0 + 0.0).to_string()
    }
}

fn names(workload: &Workload, evictions: &[Eviction]) -> String {
    let name = |eviction: &Eviction| format!("`{}`", workload.label_name(eviction.label));
    match evictions {
        [] => String::new(),
        [one] => name(one),
        [one, other] => format!("{} and {}", name(one), name(other)),
        [one, others @ ..] => format!("{} and {} others", name(one), others.len()),
    }
}
