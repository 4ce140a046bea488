//! Find the baud rate at which a certificate starts to pay.

use std::rc::Rc;

use cardlab_base::Result;
use cardlab_models::proof::comparison::{Assumptions, FileCounts};

use crate::labs::proof::{Focus, ProofSetup, ProofTrace, milliseconds};
use crate::scenario::{Form, Mark, Posed, Scenario, Seed, SeededQuestion, bad_question};

const TOLERANCE_PERCENT: f64 = 10.0;
/// The clocks of seeded variants.
const MHZ: [f64; 7] = [1.0, 2.0, 3.57, 8.0, 14.0, 20.0, 28.16];

/// Asks for the baud rate at which verifying alone and carrying a proof take equally long.
pub struct BreakEvenQuestion {
    setup: ProofSetup,
    counted: Rc<FileCounts>,
    baud: f64,
}

impl BreakEvenQuestion {
    pub fn new(scenario: &Scenario<ProofSetup>, seed: Seed) -> Result<Self> {
        let nothing = || {
            bad_question("This needs the comparison of a file whose certificate saves the card some time.")
        };
        let counted = ProofTrace::new(scenario, None)?.counted.ok_or_else(nothing)?;
        let variant = |mhz: f64| {
            let setup = ProofSetup {
                assume: Assumptions { mhz, ..scenario.setup.assume.clone() },
                ..scenario.setup.clone()
            };
            Some(Self {
                baud: counted.price(&setup.assume).break_even_baud?,
                setup,
                counted: counted.clone(),
            })
        };
        let seeded = if seed.is_none() { None } else { variant(MHZ[seed.pick(MHZ.len())]) };
        seeded.or_else(|| variant(scenario.setup.assume.mhz)).ok_or_else(nothing)
    }
}

impl SeededQuestion<ProofSetup> for BreakEvenQuestion {
    fn pose(&self) -> Posed<ProofSetup> {
        let prompt = format!(
            "This card runs at {} MHz. At which baud rate do verifying alone and carrying a proof take \
             equally long? Come within {TOLERANCE_PERCENT}%.",
            self.setup.assume.mhz
        );
        let form = Form::Line { placeholder: "baud".to_owned() };
        Posed::new(prompt, form).at_step(Focus::ALL.len() - 2).starting_from(self.setup.clone())
    }

    fn check(&self, answer: &str) -> Mark {
        let digits: String = answer.to_lowercase().replace("baud", "").replace([',', ' ', '_'], "");
        let Some(baud) = digits.parse::<f64>().ok().filter(|baud| Assumptions::BAUD.contains(baud)) else {
            return Mark::wrong("Give a number of baud, such as 9600.");
        };
        if 100.0 * (baud / self.baud - 1.0).abs() <= TOLERANCE_PERCENT {
            return Mark::right(format!(
                "At {:.0} baud, sending the certificate costs just what it saves the card.",
                self.baud
            ));
        }
        let found = self.counted.price(&Assumptions { baud: baud as u32, ..self.setup.assume.clone() });
        let lead = milliseconds((found.stand_alone.total_ms() - found.proof_carrying.total_ms()).abs());
        Mark::wrong(if baud < self.baud {
            format!(
                "At that rate verifying alone still wins by {lead}. A faster link makes the certificate \
                 cheaper."
            )
        } else {
            format!("At that rate the certificate already wins by {lead}. Try a slower link.")
        })
    }

    fn solve(&self) -> Option<String> {
        Some(format!("{:.0}", self.baud))
    }
}
