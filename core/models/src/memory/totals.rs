//! What verifying a method, and a whole file, came to.

use std::iter::Sum;

use cardlab_base::{Diagnostic, Verdict};
use cardlab_cap::bytecode::FlowGraph;
use cardlab_cap::program::MethodId;
use cardlab_verify::{MethodVerifier, Package};

use super::eeprom::to_the_nanosecond;
use super::{Counts, Layout, PolicyName, RamPlan, Settings};

/// What verifying a file, or some of its methods, cost the modelled card.
#[derive(Clone, Debug, PartialEq)]
pub struct FileCost {
    /// The verdict, which is `undecided` if the modelled card could not finish valid code.
    pub verdict: Verdict,
    /// The sums of the methods' counts.
    pub counts: Counts,
    /// The milliseconds of all page writes and erases.
    pub eeprom_ms: f64,
    /// The most erases that any one page took.
    pub worst_wear: u64,
    /// How many pages were used, up to the last one that changed.
    pub scratch_pages: usize,
    /// The most bytes of RAM that were in use at once.
    pub peak_ram: usize,
    /// The least budget with which this policy gets through every method.
    pub ram_needed: usize,
    /// The RAM that all the maps of the largest method take, by the paper's formula.
    pub all_in_ram_bytes: usize,
    /// What the verifier reported, and why the card could not finish, if it could not.
    pub diagnostics: Vec<Diagnostic>,
    /// The cost of each method, in the order in which they were verified.
    pub methods: Vec<MethodCost>,
}

/// What verifying one method cost the modelled card.
#[derive(Clone, Debug, PartialEq)]
pub struct MethodCost {
    /// Which method of the program it is.
    pub id: MethodId,
    /// The verdict on this method alone.
    pub verdict: Verdict,
    /// What the verifier and the cache did.
    pub counts: Counts,
    /// Where its maps lie in EEPROM.
    pub layout: Layout,
    /// How the RAM budget was divided for it.
    pub plan: RamPlan,
    /// The most bytes of RAM that were in use at once, or 0 if the plan passed the budget.
    pub peak_ram: usize,
    /// Why the card could not finish this method.
    pub failure: Option<Diagnostic>,
}

impl FileCost {
    /// One method's share. Wear belongs to the file as a whole, so it has none.
    pub fn of(method: &MethodCost, settings: &Settings) -> Self {
        Self {
            verdict: method.verdict,
            counts: method.counts,
            eeprom_ms: settings.chip.milliseconds(method.counts.page_operations()),
            worst_wear: 0,
            scratch_pages: 0,
            peak_ram: method.peak_ram,
            ram_needed: method.ram_needed(settings),
            all_in_ram_bytes: method.layout.all_in_ram_bytes(),
            diagnostics: Vec::new(),
            methods: vec![method.clone()],
        }
    }

    /// The bytes of the label table and of the flow graph, for the method where they are largest: two
    /// for each label, and two for each block and edge. They are read-only, and not in the budget.
    pub fn read_only_bytes(&self, package: &Package) -> [usize; 2] {
        let Some(program) = &package.program else { return [0, 0] };
        let (mut table_bytes, mut graph_bytes) = (0, 0);
        for method in &self.methods {
            let Ok(verifier) = MethodVerifier::new(program, method.id) else { continue };
            let graph = FlowGraph::new(&verifier.code);
            let edges: usize = verifier.code.labels().map(|label| graph.edges(label).len()).sum();
            table_bytes = table_bytes.max(2 * graph.label_count());
            graph_bytes = graph_bytes.max(2 * (graph.label_count() + edges));
        }
        [table_bytes, graph_bytes]
    }
}

/// Work and time add up. Room is that of the part which needs most.
impl Sum for FileCost {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self {
            verdict: Verdict::Accepted,
            counts: Counts::default(),
            eeprom_ms: 0.0,
            worst_wear: 0,
            scratch_pages: 0,
            peak_ram: 0,
            ram_needed: 0,
            all_in_ram_bytes: 0,
            diagnostics: Vec::new(),
            methods: Vec::new(),
        };
        for part in parts {
            all.verdict = all.verdict.max(part.verdict);
            all.counts += part.counts;
            all.eeprom_ms = to_the_nanosecond(all.eeprom_ms + part.eeprom_ms);
            all.worst_wear = all.worst_wear.max(part.worst_wear);
            all.scratch_pages = all.scratch_pages.max(part.scratch_pages);
            all.peak_ram = all.peak_ram.max(part.peak_ram);
            all.ram_needed = all.ram_needed.max(part.ram_needed);
            all.all_in_ram_bytes = all.all_in_ram_bytes.max(part.all_in_ram_bytes);
            all.diagnostics.extend(part.diagnostics);
            all.methods.extend(part.methods);
        }
        all
    }
}

impl MethodCost {
    pub(super) fn ram_needed(&self, settings: &Settings) -> usize {
        match settings.policy {
            PolicyName::AllInRam => self.plan.total(),
            PolicyName::Best => RamPlan { maps: 0, ..self.plan }.total(),
            _ => self.plan.working_frame + self.plan.worklist,
        }
    }
}
