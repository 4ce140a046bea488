//! Runs the policies on a bare trace, with a number of slots in place of a budget.

use cardlab_base::{Diagnostic, Result, limits, text};
use cardlab_cap::bytecode::Label;
use serde::{Deserialize, Serialize};

use super::{Access, AccessTrace, next_uses};
use crate::memory::changed_labels::ChangedLabels;
use crate::memory::eeprom::BLANK;
use crate::memory::metered_eeprom::{Journal, MeteredEeprom};
use crate::memory::policy::{self, Choice, Facts, Incoming, Mapping, NextUses, Policy, Reason, Slot};
use crate::memory::score::Fact;
use crate::memory::slots::Slots;
use crate::memory::store::RequestLog;
use crate::memory::{Eeprom, Event, Layout, Order, PolicyName, Purpose, RamPlan, Recording, Settings, codes};

/// What a policy did with a whole trace.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Replay {
    /// How many requests the trace has.
    pub requests: usize,
    /// Requests for an object that was in no slot.
    pub misses: usize,
    /// Those of the misses that were the first request for their object.
    pub cold_misses: usize,
    /// Dirty objects that were written: on eviction, for want of any slot, or at the end of the trace.
    pub write_backs: usize,
}

/// Runs the policy of `settings` over a trace with so many slots. It only counts, so it takes traces of any
/// length. It fails if the settings do not suit a trace, or at the limit on work.
pub fn replay(trace: &AccessTrace, slots: usize, settings: &Settings) -> Result<Replay> {
    const ABSENT: u32 = u32::MAX;
    let (mut policy, slots) = prepare(trace, slots, settings)?;
    let mut slot_of = vec![ABSENT; trace.objects()];
    let mut held = CachedObjects { objects: Vec::new(), incoming: Label::ENTRY };
    let (mut misses, mut write_backs, mut effort) = (0, 0, 0);
    for (now, &Access { object, writes }) in trace.accesses.iter().enumerate() {
        let mut slot = slot_of[object as usize] as Slot;
        if slot != ABSENT as Slot {
            policy.hit(slot, now);
        } else {
            misses += 1;
            held.incoming = Label(object);
            if held.objects.len() < slots {
                slot = held.objects.len();
                held.objects.push(Access { object, writes: false });
            } else if slots > 0
                && let Choice::Evict(victim, _) = policy.evict(&held)
            {
                effort += policy.effort(slots) as u64;
                if effort > limits::CACHE_WORK {
                    return Err(too_much_work());
                }
                let old = std::mem::replace(&mut held.objects[victim], Access { object, writes: false });
                slot_of[old.object as usize] = ABSENT;
                write_backs += usize::from(old.writes);
                slot = victim;
            } else {
                write_backs += usize::from(writes);
                continue;
            }
            slot_of[object as usize] = slot as u32;
            policy.filled(slot, now);
        }
        if writes {
            held.objects[slot].writes = true;
            policy.dirtied(slot);
        }
    }
    write_backs += held.objects.iter().filter(|held| held.writes).count();
    Ok(Replay { requests: trace.accesses.len(), misses, cold_misses: trace.objects(), write_backs })
}

/// Runs the start of a trace over real pages, for the animation. Each object has a page, and each
/// write to it clears one more bit.
pub fn record(trace: &AccessTrace, slots: usize, settings: &Settings) -> Result<(Layout, Recording)> {
    let (policy, slots) = prepare(trace, slots, settings)?;
    let accesses = &trace.accesses[..trace.accesses.len().min(limits::ANIMATED_REQUESTS)];
    let labels = accesses.iter().map(|access| access.object as usize + 1).max().unwrap_or(0);
    let page_bytes = settings.chip.page_bytes;
    let layout = Layout { labels, first_label: Label(0), frame_bytes: page_bytes, page_bytes };
    let mut cache = Slots::new(policy, layout, &RamPlan { slots, page_marks: 1, ..RamPlan::default() }, None);
    let mut metered_eeprom = MeteredEeprom::new(page_bytes);
    let changed_labels = ChangedLabels::new(labels, Order::First);
    metered_eeprom.journal = Some(Journal::default());

    let (mut bytes, mut versions) = (vec![BLANK; page_bytes], Vec::new());
    for &Access { object, writes } in accesses {
        metered_eeprom.record_event(|| Event::Requested { label: Label(object), purpose: Purpose::Replay });
        cache.read(&mut metered_eeprom, &changed_labels, Label(object), &mut bytes);
        if writes {
            if bytes.iter().all(|&byte| byte == 0) {
                bytes.fill(BLANK);
            }
            if let Some(byte) = bytes.iter_mut().find(|byte| **byte != 0) {
                *byte >>= 1;
            }
            if versions.len() < limits::OPTIMUM_WRITES {
                versions.push(bytes.as_slice().into());
            }
            metered_eeprom.record_event(|| Event::Changed { map: Box::default() });
            cache.write(&mut metered_eeprom, &changed_labels, Label(object), &bytes);
        }
        if let Some(failure) = metered_eeprom.failure {
            return Err(failure);
        }
    }
    let is_whole = accesses.len() == trace.accesses.len();
    if is_whole {
        for label in cache.dirty_labels() {
            metered_eeprom.record_event(|| Event::Requested { label, purpose: Purpose::Flush });
            cache.evict(&mut metered_eeprom, label, Reason::TraceEnded, false);
        }
    }
    let Journal { events, is_cut_off, .. } = metered_eeprom.journal.unwrap_or_default();
    let request_log = RequestLog { accesses: accesses.to_vec(), versions, flushes: is_whole };
    let (eeprom, is_cut_off) = (Eeprom::new(page_bytes), is_cut_off || !is_whole);
    Ok((layout, Recording { eeprom, events, is_cut_off, final_maps: Vec::new(), request_log }))
}

/// Fails if the policy, or its score, needs to know more than a trace tells.
pub fn check_replayable(settings: &Settings) -> Result<()> {
    if !settings.policy.can_replay() {
        return Err(needs_a_method(settings.policy));
    }
    let (PolicyName::Custom, Some(score)) = (settings.policy, &settings.score) else { return Ok(()) };
    let of_methods = [Fact::Erase, Fact::Waiting, Fact::Reachable, Fact::Distance, Fact::Current];
    let Some(fact) = of_methods.into_iter().find(|&fact| score.reads(fact)) else {
        return Ok(());
    };
    let message = format!("A trace has no method behind it, so `{fact}` is not known.");
    Err(Diagnostic::new(codes::BAD_SCORE, message).with_hint("Use age, stay, uses, dirty and label."))
}

fn needs_a_method(policy: PolicyName) -> Diagnostic {
    let able: Vec<&str> = PolicyName::ALL.iter().filter(|it| it.can_replay()).map(|it| it.name()).collect();
    let message = format!("`{policy}` needs a method's flow graph, which a trace does not have.");
    Diagnostic::new(codes::BAD_SETTING, message).with_hint(format!("Choose from {}.", able.join(", ")))
}

/// The policy, and the slots that it really uses.
fn prepare(trace: &AccessTrace, slots: usize, settings: &Settings) -> Result<(Box<dyn Policy>, usize)> {
    settings.check()?;
    check_replayable(settings)?;
    let future =
        if settings.policy == PolicyName::Belady { next_uses(&trace.accesses) } else { NextUses::default() };
    let policy = policy::make(settings, None, future).ok_or_else(|| needs_a_method(settings.policy))?;
    let slots = match policy.mapping() {
        Mapping::Uncached => 0,
        Mapping::Direct if slots < trace.objects() => {
            let message =
                format!("Keeping all in RAM needs {}, not {slots}.", text::count(trace.objects(), "slot"));
            return Err(Diagnostic::new(codes::BAD_SETTING, message));
        }
        Mapping::Direct | Mapping::Tagged => slots.min(trace.objects()),
    };
    Ok((policy, slots))
}

fn too_much_work() -> Diagnostic {
    let message = format!(
        "Scoring every slot at every miss takes more than the limit of {} units of work.",
        limits::CACHE_WORK
    );
    Diagnostic::new(text::codes::TOO_LARGE, message).with_hint("Use fewer slots or a shorter trace.")
}

/// The slots of a replay that only counts, and so keeps no bytes.
struct CachedObjects {
    /// The object in each slot. Its `writes` is the dirty bit.
    objects: Vec<Access>,
    incoming: Label,
}

impl Facts for CachedObjects {
    fn slots(&self) -> usize {
        self.objects.len()
    }

    fn incoming(&self) -> Incoming {
        Incoming { label: self.incoming, is_dirty: false }
    }

    fn label(&self, slot: Slot) -> Label {
        Label(self.objects[slot].object)
    }

    fn is_dirty(&self, slot: Slot) -> bool {
        self.objects[slot].writes
    }
}
