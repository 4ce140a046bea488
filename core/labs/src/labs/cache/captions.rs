//! The few words that stand in the drawings of a step, and beside the names of policies.

use cardlab_cap::bytecode::Label;
use cardlab_models::memory::{Encoding, EvictionOutcome, Found, Order, PolicyName};

use super::{BitChange, Lane, Racer, Step, Workload, explain};

/// The way of one request through RAM: where its map comes from, where it stays, and what that pushes out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Passage {
    /// Where the requested map comes from. `None` if it is in RAM already.
    pub source: Option<Station>,
    /// The slot or the table, and the map that the step is about.
    pub ram: Station,
    /// What leaves RAM, or the page to which a map goes that gets no slot. `None` if there is neither.
    pub exit: Option<Station>,
}

/// One box of a [`Passage`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Station {
    /// What happens there.
    pub kind: StationKind,
    /// The words above the box.
    pub heading: String,
    /// The name in the box, of a map or a place.
    pub name: String,
    /// The words under the box.
    pub caption: String,
    /// The label whose map the box stands for.
    pub label: Label,
}

/// What happens at a [`Station`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StationKind {
    /// It is a place outside RAM.
    Place,
    /// The map is in RAM already.
    Stays,
    /// The map comes into RAM.
    Enters,
    /// The map gets no room in RAM, or gives it up.
    Passes,
    /// The map leaves RAM in this way.
    Leaves(EvictionOutcome),
}

/// The way of a step's request through the RAM of one policy. `None` at the start, and once it has finished.
pub fn passage(workload: &Workload, lane: &Lane, step: usize) -> Option<Passage> {
    let request = lane.step(step)?;
    let station = |kind, heading: &str, name: String, caption: &str| Station {
        kind,
        heading: heading.to_owned(),
        name,
        caption: caption.to_owned(),
        label: request.label,
    };
    let home = home(lane, request.label);
    let source = match request.found {
        Some(Found::InEeprom) => Some(station(StationKind::Place, "from", home.clone(), "EEPROM")),
        Some(Found::Nowhere) => Some(station(StationKind::Place, "", "new".to_owned(), workload.noun())),
        Some(Found::InRam) | None => None,
    };

    let is_best = lane.racer.policy == PolicyName::Best;
    let is_kept = request.written_through.is_none();
    let (kind, caption) = match request.found {
        None => (StationKind::Passes, "is dirty"),
        Some(Found::InRam) if is_kept && request.changes_map => (StationKind::Stays, "changes"),
        Some(Found::InRam) if is_kept => (StationKind::Stays, "is here"),
        _ if request.loaded_into.is_some() => (StationKind::Enters, "comes in"),
        _ if is_best && is_kept && request.changes_map => (StationKind::Enters, "comes in"),
        _ if request.changes_map => (StationKind::Passes, "passes by"),
        _ => (StationKind::Passes, "only read"),
    };
    let held_in = || (0..lane.plan.slots).find(|&slot| lane.slot(slot, step - 1) == Some(request.label));
    let heading = match request.loaded_into.or_else(held_in) {
        Some(slot) => format!("slot {}", slot + 1),
        None if is_best && kind == StationKind::Passes => "not kept".to_owned(),
        None if is_best => "table".to_owned(),
        None => "no slot".to_owned(),
    };
    let ram = station(kind, &heading, workload.label_name(request.label), caption);

    let exit = match request.written_through {
        Some(_) => Some(station(StationKind::Place, "to", home, "EEPROM")),
        None => departure(workload, lane, request),
    };
    Some(Passage { source, ram, exit })
}

/// The last group of maps that leave in one way, which is the group that costs most.
fn departure(workload: &Workload, lane: &Lane, request: &Step) -> Option<Station> {
    let group = request.evictions.chunk_by(|a, b| a.outcome == b.outcome).last()?;
    let (label, outcome) = (group[0].label, group[0].outcome);
    let caption = match outcome {
        EvictionOutcome::WrittenBack => format!("to {}", home(lane, label)),
        EvictionOutcome::Clean => "no write".to_owned(),
        EvictionOutcome::Dropped => "dropped".to_owned(),
    };
    let heading = if group.len() == 1 { "leaves".to_owned() } else { format!("{} leave", group.len()) };
    Some(Station {
        kind: StationKind::Leaves(outcome),
        heading,
        name: workload.label_name(label),
        caption,
        label,
    })
}

fn home(lane: &Lane, label: Label) -> String {
    lane.home_page(label).map_or("the log".to_owned(), |page| format!("page {page}"))
}

/// Where a change of bits lies, such as `L1, locals 2 to 5`.
pub fn place_of_change(workload: &Workload, change: &BitChange) -> String {
    let Some((label, cells)) = &change.cells else {
        return match change.bytes.len() {
            1 => format!("byte {}", change.bytes.start),
            _ => format!("bytes {} to {}", change.bytes.start, change.bytes.end - 1),
        };
    };
    let name = workload.label_name(*label);
    let ((noun, first), (last_noun, last)) =
        (explain::cell_place(workload, cells.start), explain::cell_place(workload, cells.end - 1));
    if cells.len() == 1 {
        format!("{name}, {noun} {first}")
    } else if noun == last_noun {
        format!("{name}, {noun}s {first} to {last}")
    } else {
        format!("{name}, {noun} {first} to {last_noun} {last}")
    }
}

/// What a policy's name stands for, in a few words.
pub fn policy(policy: PolicyName) -> &'static str {
    match policy {
        PolicyName::AllInRam => "never evicts",
        PolicyName::NoCache => "straight to EEPROM",
        PolicyName::Fifo => "first in, first out",
        PolicyName::Lru => "least recently used",
        PolicyName::Clock => "second chance, slot by slot",
        PolicyName::Lfu => "least frequently used",
        PolicyName::Random => "evicts by chance",
        PolicyName::Sieve => "second chance, old to new",
        PolicyName::CleanFirst => "clean before dirty",
        PolicyName::Flow => "goes by the flow graph",
        PolicyName::PerMethod => "all in RAM, or by the flow graph",
        PolicyName::Belady => "knows the future",
        PolicyName::Best => "packs each map once",
        PolicyName::Custom => "goes by your score",
    }
}

/// What an encoding's name stands for, in a few words.
pub fn encoding(encoding: Encoding) -> &'static str {
    match encoding {
        Encoding::And => "codes merge by AND",
        Encoding::Plain => "types are just numbered",
    }
}

/// What an order's name stands for, in a few words.
pub fn order(order: Order) -> &'static str {
    match order {
        Order::First => "earliest label first",
        Order::Last => "latest label first",
        Order::Onward => "labels in turn",
        Order::Cached => "labels in RAM first",
        Order::Stack => "newest change first",
        Order::Queue => "oldest change first",
    }
}

/// What each word of a racer's name stands for.
pub fn racer(racer: Racer) -> String {
    let parts = [Some(policy(racer.policy)), racer.encoding.map(encoding), racer.order.map(order)];
    parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

/// The parts of the RAM budget after `step`, in bytes and in words: the working frame, the bookkeeping, and
/// the room for maps.
pub fn budget(lane: &Lane, step: usize) -> [(usize, String); 3] {
    let plan = lane.plan;
    let bookkeeping = plan.worklist + plan.page_marks + plan.bookkeeping;
    let maps = match (lane.racer.policy, plan.slots) {
        (PolicyName::Best, _) => format!("{} for the table, {} used", plan.maps, lane.table_bytes(step)),
        (_, 0) => "no slots".to_owned(),
        (_, 1) => format!("1 slot of {}", lane.layout.frame_bytes),
        (_, slots) => format!("{slots} slots of {}", lane.layout.frame_bytes),
    };
    [
        (plan.working_frame, format!("{} working frame", plan.working_frame)),
        (bookkeeping, format!("{bookkeeping} bookkeeping")),
        (plan.maps, maps),
    ]
}
