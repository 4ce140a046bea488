//! Find the budget below which a policy starts to write.

use cardlab_base::{Result, limits};
use cardlab_models::memory::sweep::parse_bytes;
use cardlab_models::memory::{PageOperations, Settings};

use super::PolicyRun;
use crate::labs::cache::{CacheSetup, Workload, explain};
use crate::scenario::{Form, Mark, Posed, Scenario, Seed, SeededQuestion, bad_question};

/// Asks for the least RAM in which a policy finishes without a write.
pub struct LeastRamQuestion {
    workload: Workload,
    settings: Settings,
    start: Option<CacheSetup>,
}

impl LeastRamQuestion {
    /// A seed chooses the width of a type.
    pub fn new(scenario: &Scenario<CacheSetup>, racer: usize, seed: Seed) -> Result<Self> {
        let run = PolicyRun::new(scenario, racer)?;
        let (mut settings, workload) = (run.lane().settings.clone(), run.race.workload);
        if workload.trace().is_some() {
            return Err(bad_question("A trace has slots, and no RAM budget to ask about."));
        }
        let mut start = None;
        if !seed.is_none() {
            settings.type_bytes = 2 + seed.pick(3);
            start = Some(CacheSetup { type_bytes: Some(settings.type_bytes), ..scenario.setup.clone() });
        }
        let question = Self { workload, settings, start };
        if !question.is_enough(limits::RAM_BYTES) {
            let policy = question.settings.policy;
            return Err(bad_question(format!("No budget lets `{policy}` finish without a write.")));
        }
        Ok(question)
    }

    /// The writes and erases of a run in `ram` bytes. `None` if the run does not finish.
    fn page_operations(&self, ram: usize) -> Option<PageOperations> {
        let cost = self.workload.total(&Settings { ram, ..self.settings.clone() }).ok()?.cost?;
        cost.methods.iter().all(|method| method.failure.is_none()).then(|| cost.counts.page_operations())
    }

    fn is_enough(&self, ram: usize) -> bool {
        self.page_operations(ram).is_some_and(PageOperations::is_free)
    }
}

impl SeededQuestion<CacheSetup> for LeastRamQuestion {
    fn pose(&self) -> Posed<CacheSetup> {
        let Settings { policy, type_bytes, .. } = self.settings;
        let what = match self.workload.counted_method() {
            "" => "the whole file".to_owned(),
            method => format!("`{method}`"),
        };
        let prompt = format!(
            "With {type_bytes} bytes a type, what is the least RAM in which `{policy}` verifies {what} \
             without a write?"
        );
        Posed {
            start: self.start.clone(),
            ..Posed::new(prompt, Form::Line { placeholder: "bytes".to_owned() })
        }
    }

    fn check(&self, answer: &str) -> Mark {
        let ram = match parse_bytes(answer) {
            Ok(ram) => ram.min(limits::RAM_BYTES),
            Err(_) => return Mark::wrong("Give a number of bytes, such as 128."),
        };
        match self.page_operations(ram) {
            None => {
                Mark::wrong(format!("With {ram} bytes the verifier cannot finish: the verdict is undecided."))
            }
            Some(page_operations) if !page_operations.is_free() => Mark::wrong(format!(
                "With {ram} bytes it still takes {}. The working frame and the bookkeeping come out of the \
                 budget too.",
                explain::page_operations(page_operations)
            )),
            _ if ram > 0 && self.is_enough(ram - 1) => {
                Mark::wrong(format!("{ram} bytes are enough, but so are fewer."))
            }
            _ => Mark::right(format!("{ram} bytes are enough, and one byte fewer is not.")),
        }
    }

    fn solve(&self) -> Option<String> {
        let (mut short, mut enough) = (0, limits::RAM_BYTES);
        while short < enough {
            let middle = short.midpoint(enough);
            if self.is_enough(middle) { enough = middle } else { short = middle + 1 }
        }
        Some(enough.to_string())
    }
}
