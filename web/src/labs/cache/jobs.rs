//! What the worker does: a sweep, and the search for the exact optimum.

use std::rc::Rc;

use cardlab_core::Diagnostic;
use cardlab_core::labs::cache::{CacheSetup, Race, Survey};
use cardlab_core::memory::sweep::Row;
use cardlab_core::memory::{Bound, Effort};
use cardlab_core::scenario::{Lab, Scenario, from_toml, to_toml};
use serde::{Deserialize, Serialize};

use crate::labs::Request;
use crate::worker::{Bytes, Job, Reporter};

/// A scenario on its way to the worker. Its files travel as they are, and not in base64.
#[derive(Serialize, Deserialize)]
pub struct SentScenario {
    keys: String,
    files: Vec<(String, Bytes)>,
}

impl SentScenario {
    pub fn of(scenario: &Scenario<CacheSetup>) -> Self {
        let file = |name: &str| Some((name.to_owned(), Bytes(scenario.attachments.get(name)?.into())));
        Self {
            keys: to_toml(&scenario.setup),
            files: scenario.setup.file_names().into_iter().filter_map(file).collect(),
        }
    }

    fn scenario(self) -> Result<Scenario<CacheSetup>, Diagnostic> {
        let mut scenario = Scenario::new(from_toml(&self.keys)?);
        for (name, bytes) in self.files {
            scenario.attachments.insert(name, bytes.0);
        }
        Ok(scenario)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Sweep(pub SentScenario);

/// Some rows in their order, or why a file has none.
#[derive(Clone, Serialize, Deserialize)]
pub struct SweepRows {
    pub rows: Rc<Vec<Row>>,
    pub fault: Option<String>,
}

impl Job for Sweep {
    type Item = SweepRows;

    fn into_request(self) -> impl Serialize {
        Request::Sweep(self)
    }

    fn run(self, out: &Reporter<SweepRows>) {
        let send = |rows: Vec<Row>, fault| out.send(&SweepRows { rows: Rc::new(rows), fault });
        let scenario = match self.0.scenario() {
            Ok(scenario) => scenario,
            Err(fault) => {
                send(Vec::new(), Some(fault.message));
                return;
            }
        };
        let survey = match Survey::new(&scenario) {
            Ok(survey) => survey,
            Err(fault) => {
                send(Vec::new(), Some(fault.diagnostic.message));
                return;
            }
        };
        let (runs, total) = (survey.runs.len(), survey.runs.len() * survey.files.len());
        // The curves of one file grow as they come. With many files they change a file at a time.
        let batch = if survey.files.len() > 1 { runs } else { runs.div_ceil(6) };
        for (index, file) in survey.files.iter().enumerate() {
            match survey.rows(file) {
                Err(fault) => send(Vec::new(), Some(format!("`{file}` is left out. {}", fault.message))),
                Ok(rows) => {
                    let mut unsent = Vec::new();
                    for (row, done) in rows.zip(1..) {
                        out.progress(index * runs + done, total);
                        unsent.push(row);
                        if unsent.len() == batch || done == runs {
                            send(std::mem::take(&mut unsent), None);
                        }
                    }
                }
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Search(pub SentScenario);

impl Job for Search {
    type Item = Bound;

    fn into_request(self) -> impl Serialize {
        Request::Search(self)
    }

    fn run(self, out: &Reporter<Bound>) {
        if let Ok(scenario) = self.0.scenario()
            && let Ok(race) = Race::new(&scenario, None)
            && let Some(bound) = race.bound(Effort::Full)
        {
            out.send(&bound);
        }
    }
}
