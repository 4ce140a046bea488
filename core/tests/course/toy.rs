//! A lab that adds numbers up, so that the shared code is tested apart from any model.

use cardlab_core::Result;
use cardlab_core::labs::LabId;
use cardlab_core::scenario::{
    BuiltInFile, Entry, Fault, Form, Lab, Mark, Named, Need, Outcome, Part, Posed, Scenario, Seed,
    SeededQuestion, Task, TimelineUse, Trace,
};
use serde::{Deserialize, Serialize};

pub type Toy = Scenario<Sums>;

pub const HEAD: &str = "format = 1\nlab = \"card\"\n";

pub const LESSON: &str = r#"format = 1
lab = "card"
title = "Sums"

numbers = [1, 2, 3]

[view]
locked = ["numbers"]

[[notes]]
step = 1
pane = "total"
text = """
Two lines,
with “quotes”."""

[[questions]]
id = "q1"
kind = "total"
step = 2
points = 2

[[questions]]
id = "own"
kind = "total"
step = 3
vary = true

[[questions]]
id = "q3"
kind = "count"
"#;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sums {
    pub numbers: Vec<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pin: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sort_order: Option<Order>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    #[serde(skip_serializing_if = "Named::is_empty")]
    pub state: Named<State>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Order {
    LowFirst,
    HighFirst,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub next: [String; 2],
}

impl Lab for Sums {
    const ID: LabId = LabId::Card;
    const EXAMPLES: &[Entry] = &[Entry { id: "card-sums", text: LESSON }];
    const FILES: &[BuiltInFile] = &[BuiltInFile { name: "built-in.bin", bytes: b"built in" }];
    const PANES: &[Part] = &[Part::new("numbers", "Numbers"), Part::new("total", "Total")];
    const LOCKS: &[Part] = &[Part::new("numbers", "The numbers")];
    type Task = Sum;
    type Trace = Self;

    fn file_names(&self) -> Vec<&str> {
        self.file.as_deref().into_iter().collect()
    }

    fn run(scenario: &Toy) -> Result<Outcome, Fault> {
        let total = total(scenario, usize::MAX, Seed::NONE);
        Ok(Outcome { json: serde_json::json!({ "total": total }), text: total, failures: Vec::new() })
    }

    fn trace(scenario: &Toy, _: Option<&Self>) -> Result<Self, Fault> {
        Ok(scenario.setup.clone())
    }
}

impl Trace for Sums {
    fn last_step(&self) -> usize {
        self.numbers.len()
    }

    fn sentence(&self, step: usize) -> String {
        format!("{step} numbers are added.")
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sum {
    Total { step: usize },
    Count,
}

fn total(scenario: &Toy, step: usize, seed: Seed) -> String {
    let numbers = scenario.setup.numbers.iter().take(step).map(|&number| usize::from(number));
    (seed.pick(1000) + numbers.sum::<usize>()).to_string()
}

struct SumQuestion {
    start: usize,
    answer: String,
}

impl SeededQuestion<Sums> for SumQuestion {
    fn pose(&self) -> Posed<Sums> {
        Posed::new(format!("Start at {}.", self.start), Form::Line { placeholder: String::new() })
    }

    fn check(&self, answer: &str) -> Mark {
        if answer == self.answer { Mark::right("Yes.") } else { Mark::wrong("Count again.") }
    }

    fn solve(&self) -> Option<String> {
        Some(self.answer.clone())
    }
}

impl Task<Sums> for Sum {
    fn seeded(&self, scenario: &Toy, seed: Seed) -> Result<Box<dyn SeededQuestion<Sums>>> {
        let answer = match self {
            Self::Total { step } => total(scenario, *step, seed),
            Self::Count => scenario.setup.numbers.len().to_string(),
        };
        Ok(Box::new(SumQuestion { start: seed.pick(1000), answer }))
    }

    fn needs(&self, _: &Toy, _: Seed) -> Vec<Need> {
        Need::to_see(&["numbers"], "read the numbers")
    }

    fn timeline_use(&self) -> TimelineUse {
        TimelineUse::Unused
    }

    fn offers(_: &Toy, step: usize) -> Vec<Self> {
        vec![Self::Total { step }, Self::Count]
    }
}
