//! What outlives a method: the EEPROM, and the account of what was done to it.

use std::ops::AddAssign;

use cardlab_base::{Diagnostic, limits};
use cardlab_cap::bytecode::Label;
use cardlab_verify::Type;
use serde::{Deserialize, Serialize};

use super::policy::{Reason, Slot};
use super::{Eeprom, PageOperations, codes};

/// An EEPROM that counts, and may record, all that is done to it.
pub(super) struct MeteredEeprom {
    pub eeprom: Eeprom,
    /// What has been counted for the method in hand.
    pub counts: Counts,
    /// `Some` while a run is recorded for the page.
    pub journal: Option<Journal>,
    /// Why the method in hand cannot be taken further.
    pub failure: Option<Diagnostic>,
    work: u64,
}

/// The events of a recorded run, up to a limit on their size.
#[derive(Default)]
pub(super) struct Journal {
    pub events: Vec<Event>,
    pub is_cut_off: bool,
    bytes: usize,
}

impl MeteredEeprom {
    pub fn new(page_bytes: usize) -> Self {
        Self {
            eeprom: Eeprom::new(page_bytes),
            counts: Counts::default(),
            journal: None,
            failure: None,
            work: 0,
        }
    }

    /// Adds an event to the journal. It is made only if there is a journal with room for it.
    #[inline]
    pub fn record_event(&mut self, event: impl FnOnce() -> Event) {
        let Some(journal) = self.journal.as_mut().filter(|journal| !journal.is_cut_off) else { return };
        let event = event();
        // A fixed measure, so that the page and the command line cut a recording at the same step.
        journal.bytes += 64
            + match &event {
                Event::Changed { map } => 4 * map.len(),
                Event::Scored(scores) => 16 * scores.len(),
                Event::Programmed { bytes, .. } | Event::Packed { bytes } => bytes.len(),
                _ => 0,
            };
        journal.is_cut_off =
            journal.bytes > limits::RECORDING_BYTES && matches!(event, Event::Requested { .. });
        if !journal.is_cut_off {
            journal.events.push(event);
        }
    }

    pub fn count_request(&mut self, found: Found) {
        self.counts.requests += 1;
        self.counts.misses += u64::from(found != Found::InRam);
        self.counts.cold_misses += u64::from(found == Found::Nowhere);
        self.record_event(|| Event::Found(found));
    }

    pub fn read(&mut self, address: usize, into: &mut [u8]) {
        self.counts.bytes_read += into.len() as u64;
        self.count_work(1 + into.len() / 16);
        self.eeprom.read(address, into);
    }

    pub fn program(&mut self, page: usize, bytes: &[u8]) {
        if (page + 1) * bytes.len() > limits::EEPROM_BYTES {
            self.fail_at_limit(format!("{} bytes of scratch pages", limits::EEPROM_BYTES));
            return;
        }
        self.count_work(1 + bytes.len() / 16);
        let page_operations = self.eeprom.program(page, bytes);
        self.counts.page_writes += page_operations.writes;
        self.counts.page_erases += page_operations.erases;
        if !page_operations.is_free() {
            self.record_event(|| Event::Programmed { page, bytes: bytes.into(), page_operations });
        }
    }

    /// Counts the model's own effort, so that no input keeps it busy for long.
    #[inline]
    pub fn count_work(&mut self, work: usize) {
        self.work += work as u64;
        if self.work > limits::CACHE_WORK && self.failure.is_none() {
            self.fail_at_limit(format!("{} units of work", limits::CACHE_WORK));
        }
    }

    #[cold]
    fn fail_at_limit(&mut self, limit: String) {
        let message = format!("Modelling the cache takes more than the limit of {limit}.");
        self.failure.get_or_insert(Diagnostic::new(codes::MODEL_LIMIT, message));
    }
}

/// Something that happened in a recorded run. Each request starts with `Requested`.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// A stack map was asked for.
    Requested {
        /// The label whose map it is.
        label: Label,
        /// What the map is wanted for.
        purpose: Purpose,
    },
    /// The requested map was looked for, with this result.
    Found(Found),
    /// What the policy made of each map in RAM: a typed score, or under `flow` the distance.
    Scored(Vec<(Label, f64)>),
    /// A map left RAM. `best` has no slots.
    Evicted {
        /// The label whose map it is.
        label: Label,
        /// Why this map was chosen.
        reason: Reason,
        /// Whether it had to be written.
        outcome: EvictionOutcome,
    },
    /// The requested map was given a slot.
    Loaded(Slot),
    /// The requested label got a new map. In a replayed trace it has no types.
    Changed {
        /// The locals, and then the stack.
        map: Box<[Type]>,
    },
    /// The new map went to EEPROM without a stay in RAM.
    WrittenThrough(Reason),
    /// A page was written, erased or both.
    Programmed {
        /// The number of the page, from 0.
        page: usize,
        /// All that the page holds afterwards.
        bytes: Box<[u8]>,
        /// What the change took.
        page_operations: PageOperations,
    },
    /// The table that `best` keeps in RAM was rebuilt.
    Packed {
        /// All of the table afterwards.
        bytes: Box<[u8]>,
    },
}

/// Why a stack map is requested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To follow the label's block from its map.
    Follow,
    /// To merge into it the frame that leaves a block.
    Merge {
        /// The label of that block.
        from: Label,
    },
    /// To store the frame of the signature, since something jumps to the entry.
    Seed,
    /// A line of a replayed trace.
    Replay,
    /// The end of a replayed trace, at which a dirty object is written back.
    Flush,
}

/// Where a requested map was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// It was in the cache, which is a hit.
    InRam,
    /// It had to be read from EEPROM.
    InEeprom,
    /// No path has reached the label before.
    Nowhere,
}

/// What becomes of a map that leaves RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EvictionOutcome {
    /// EEPROM has the same map already.
    Clean,
    /// It was dirty, and is written to EEPROM.
    WrittenBack,
    /// It will never be needed again, so it is not written even if it is dirty.
    Dropped,
}

macro_rules! counts {
    ($($(#[$doc:meta])* $field:ident,)+) => {
        /// What a run did. The counts of a file are the sums over its methods.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub struct Counts {
            $($(#[$doc])* pub $field: u64,)+
        }

        impl AddAssign for Counts {
            fn add_assign(&mut self, other: Self) {
                $(self.$field += other.$field;)+
            }
        }
    };
}

counts! {
    /// Times that the verifier asked for a stack map.
    requests,
    /// Requests for a map that was not in RAM.
    misses,
    /// Those of the misses that were the first request for their label.
    cold_misses,
    /// Maps that were sent to EEPROM.
    write_backs,
    /// Times that a page was written.
    page_writes,
    /// Times that a page was erased.
    page_erases,
    /// Bytes that were read from EEPROM. The model gives reading no time.
    bytes_read,
    /// Instructions that the verifier followed, repeats included.
    instructions,
    /// Pairs of cells that met at a label.
    unifications,
    /// Those of two different classes, or of arrays of them.
    class_unifications,
    /// Those of them that gave a class other than `Object`, which the paper calls complex.
    complex_unifications,
}

impl Counts {
    /// The page writes and erases, which are what takes time.
    pub fn page_operations(&self) -> PageOperations {
        PageOperations { writes: self.page_writes, erases: self.page_erases }
    }
}
