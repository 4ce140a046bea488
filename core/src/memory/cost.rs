//! Verifies a package on the modelled card, and counts what that costs.

use serde::Serialize;

use super::accesses::{self, Access};
use super::card::{Card, Journal};
use super::policy::Future;
use super::store::{Script, Store};
use super::{Counts, Eeprom, Event, Layout, PolicyName, RamPlan, Settings, codes};
use crate::bytecode::{FlowGraph, Instruction, Label};
use crate::program::{ClassId, MethodId};
use crate::verify::{Fault, Frame, Merge, MethodVerifier, Observer, Package, Type, Work, infer};
use crate::{Diagnostic, Verdict};

/// Verifies the methods of `scope`, one after another over the same scratch pages.
pub fn cost(package: &Package, scope: Scope, settings: &Settings) -> FileCost {
    run(package, scope, settings, None).0
}

/// Like [`cost`], and also records what happens in one method, if it gets as far as inference.
pub fn record(
    package: &Package,
    scope: Scope,
    settings: &Settings,
    method: MethodId,
) -> (FileCost, Option<Recording>) {
    run(package, scope, settings, Some(method))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    File,
    /// One method alone, on erased pages.
    Method(MethodId),
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct FileCost {
    pub verdict: Verdict,
    #[serde(flatten)]
    pub counts: Counts,
    pub eeprom_ms: f64,
    /// The most erases that any one page took.
    pub worst_wear: u64,
    pub scratch_pages: usize,
    pub peak_ram: usize,
    /// The least budget with which this policy gets through every method.
    pub ram_needed: usize,
    /// The paper's formula, for the largest method.
    pub all_in_ram_bytes: usize,
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub methods: Vec<MethodCost>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MethodCost {
    pub id: MethodId,
    pub verdict: Verdict,
    pub counts: Counts,
    pub layout: Layout,
    pub plan: RamPlan,
    pub peak_ram: usize,
    /// Why the card could not finish this method.
    pub failure: Option<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Recording {
    /// As the earlier methods left it.
    pub eeprom: Eeprom,
    pub events: Vec<Event>,
    /// Whether the run went on after the last of the events.
    pub is_cut_off: bool,
    /// For each label, the map that its block was last followed from, as it was read back.
    pub final_maps: Vec<Option<Vec<Type>>>,
    pub(super) script: Script,
}

impl Recording {
    /// The method's requests, with each label's number as its id.
    pub fn accesses(&self) -> &[Access] {
        &self.script.accesses
    }
}

impl FileCost {
    /// The bytes of the label table and of the flow graph, for the method where they are largest: two
    /// for each label, and two for each block and edge. They are read-only, and not in the budget.
    pub fn read_only_bytes(&self, package: &Package) -> [usize; 2] {
        let verifiers =
            self.methods.iter().filter_map(|it| MethodVerifier::new(package.program.as_ref()?, it.id).ok());
        verifiers.fold([0, 0], |[table, flow], verifier| {
            let graph = FlowGraph::new(&verifier.code);
            let edges: usize = verifier.code.labels().map(|label| graph.edges(label).len()).sum();
            [table.max(2 * graph.label_count()), flow.max(2 * (graph.label_count() + edges))]
        })
    }
}

fn run(
    package: &Package,
    scope: Scope,
    settings: &Settings,
    watched: Option<MethodId>,
) -> (FileCost, Option<Recording>) {
    let mut card = Card::new(settings.chip.page_bytes);
    let (mut methods, mut recording) = (Vec::new(), None);
    let mut check = |verifier: &MethodVerifier| {
        let is_watched = watched == Some(verifier.id);
        let (cost, outcome) = verify(&mut card, verifier, settings, is_watched.then_some(&mut recording));
        methods.push(cost);
        outcome
    };
    let (mut verdict, mut diagnostics) = match (scope, &package.program) {
        (Scope::Method(id), Some(program)) => {
            match MethodVerifier::new(program, id).and_then(|it| check(&it)) {
                Ok(()) => (Verdict::Accepted, Vec::new()),
                Err(fault) => (fault.verdict(), vec![fault.diagnostic]),
            }
        }
        _ => {
            let report = package.verify_with(check);
            (report.verdict, report.diagnostics)
        }
    };

    let needed = |method: &MethodCost| method.ram_needed(settings);
    let worst = methods.iter().filter(|it| it.failure.is_some()).max_by_key(|it| needed(it));
    if let (Some(MethodCost { id, failure: Some(failure), .. }), Some(program)) = (worst, &package.program) {
        let message = format!("In {}: {}", program.method_path(*id), failure.message);
        diagnostics.push(Diagnostic { message, ..failure.clone() });
        verdict = verdict.max(Verdict::Undecided);
    }
    let most = |of: &dyn Fn(&MethodCost) -> usize| methods.iter().map(of).max().unwrap_or(0);
    let mut counts = Counts::default();
    methods.iter().for_each(|method| counts += method.counts);
    let cost = FileCost {
        verdict,
        counts,
        eeprom_ms: settings.chip.milliseconds(counts.toll()),
        worst_wear: card.eeprom.wear().iter().map(|wear| wear.erases).max().unwrap_or(0),
        scratch_pages: card.eeprom.wear().len(),
        peak_ram: most(&|method| method.peak_ram),
        ram_needed: most(&needed),
        all_in_ram_bytes: most(&|method| method.layout.all_in_ram_bytes()),
        diagnostics,
        methods,
    };
    (cost, recording)
}

impl MethodCost {
    fn ram_needed(&self, settings: &Settings) -> usize {
        match settings.policy {
            PolicyName::AllInRam => self.plan.total(),
            PolicyName::Best => RamPlan { maps: 0, ..self.plan }.total(),
            _ => self.plan.working_frame + self.plan.worklist,
        }
    }
}

fn verify(
    card: &mut Card,
    verifier: &MethodVerifier,
    settings: &Settings,
    recording: Option<&mut Option<Recording>>,
) -> (MethodCost, Result<(), Box<Fault>>) {
    let layout = Layout::of(verifier, settings);
    let future = match settings.policy {
        PolicyName::Belady if layout.labels > 0 => rehearse(verifier, settings),
        _ => Future::default(),
    };
    let before = recording.is_some().then(|| card.eeprom.clone());
    card.journal = recording.is_some().then(Journal::default);
    let mut tally = Tally::new(verifier, recording.is_some());
    let mut store = Store::new(card, verifier, settings, future);
    store.script = recording.is_some().then(Script::default);

    let (plan, mut outcome, mut peak_ram) = (store.plan, Ok(()), 0);
    if plan.total() <= settings.ram {
        outcome = infer(verifier, &mut store, &mut tally);
        peak_ram = store.peak_ram();
    } else {
        store.card.failure = Some(too_little_ram(verifier, &plan, settings));
    }
    let script = store.script.take();
    if let (Some(recording), Some(eeprom), Some(script), Some(journal)) =
        (recording, before, script, card.journal.take())
    {
        let Journal { events, is_cut_off, .. } = journal;
        *recording = Some(Recording { eeprom, events, is_cut_off, final_maps: tally.final_maps, script });
    }

    let (mut counts, failure) = (std::mem::take(&mut card.counts), card.failure.take());
    counts += tally.counts;
    let verdict = outcome.as_ref().map_or_else(|fault| fault.verdict(), |()| Verdict::Accepted);
    let verdict = if failure.is_some() { verdict.max(Verdict::Undecided) } else { verdict };
    (MethodCost { id: verifier.id, verdict, counts, layout, plan, peak_ram, failure }, outcome)
}

/// Learns the requests of a method by verifying it once with all the RAM it wants.
fn rehearse(verifier: &MethodVerifier, settings: &Settings) -> Future {
    let verifier = MethodVerifier { work: Work::default(), ..verifier.clone() };
    let settings = Settings { policy: PolicyName::AllInRam, ..settings.clone() };
    let mut card = Card::new(settings.chip.page_bytes);
    let mut store = Store::new(&mut card, &verifier, &settings, Future::default());
    store.script = Some(Script::default());
    // A fault ends the real run at the same request, and is reported there.
    let _ = infer(&verifier, &mut store, &mut Tally::new(&verifier, false));
    accesses::next_uses(&store.script.unwrap_or_default().accesses)
}

fn too_little_ram(verifier: &MethodVerifier, plan: &RamPlan, settings: &Settings) -> Diagnostic {
    let (needed, ram) = (plan.total(), settings.ram);
    let what = match settings.policy {
        PolicyName::AllInRam => "Keeping every stack map in RAM needs",
        _ => "The working frame and its bookkeeping need",
    };
    Diagnostic::new(codes::TOO_LITTLE_RAM, format!("{what} {needed} bytes of RAM, and the budget is {ram}."))
        .at(verifier.body().place(None))
        .with_hint(format!("Allow at least {needed} bytes."))
}

/// Counts the verifier's side of the work.
struct Tally {
    object: ClassId,
    counts: Counts,
    /// Empty unless the run is recorded.
    final_maps: Vec<Option<Vec<Type>>>,
}

impl Tally {
    fn new(verifier: &MethodVerifier, keeps_maps: bool) -> Self {
        let final_maps = vec![None; if keeps_maps { verifier.code.label_count() } else { 0 }];
        Self { object: verifier.program.object, counts: Counts::default(), final_maps }
    }
}

impl Observer for Tally {
    fn entered(&mut self, label: Label, frame: &Frame) {
        if let Some(map) = self.final_maps.get_mut(label.index()) {
            *map = Some(frame.cells().to_vec());
        }
    }

    fn executed(&mut self, _: &Instruction, _: &Frame) {
        self.counts.instructions += 1;
    }

    fn merged(&mut self, merge: &Merge) {
        let Some(old) = merge.old else { return };
        let class = |cell: Type| match cell {
            Type::Class(class) | Type::ClassArray(class) => Some(class),
            _ => None,
        };
        self.counts.unifications += old.len() as u64;
        for ((&old, &arriving), &new) in old.iter().zip(merge.arriving).zip(merge.new) {
            if old != arriving && class(old).is_some() && class(arriving).is_some() {
                self.counts.class_unifications += 1;
                self.counts.complex_unifications += u64::from(class(new) != Some(self.object));
            }
        }
    }
}
