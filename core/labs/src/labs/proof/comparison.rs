//! The timeline of the comparison, which reads the chart aloud one part at a time.

use cardlab_base::text::count;
use cardlab_models::proof::comparison::{Assumptions, FileCounts, PAPER_PROOF_PERCENT};

/// What each step is about, from step 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    /// The total time of each of the three approaches.
    Whole,
    /// The time to send the file, and what its certificate adds.
    Download,
    /// The time to store the file, the certificate and any stack maps that do not fit in RAM.
    Eeprom,
    /// The instructions that each verifier follows.
    Checking,
    /// The RAM that each verifier uses.
    Memory,
    /// How many methods a tool off the card would not have to rewrite.
    Transformation,
    /// The ratio of the times, and the baud rate at which the certificate starts to pay.
    Ratios,
}

impl Focus {
    /// The parts in the order of the timeline.
    pub const ALL: [Self; 7] = [
        Self::Whole,
        Self::Download,
        Self::Eeprom,
        Self::Checking,
        Self::Memory,
        Self::Transformation,
        Self::Ratios,
    ];

    /// The part that a step is about. A step past the end is the last.
    pub fn at(step: usize) -> Self {
        Self::ALL[step.min(Self::ALL.len() - 1)]
    }

    pub(super) fn sentence(self, counted: &FileCounts, assumed: &Assumptions) -> String {
        let found = counted.price(assumed);
        let (alone, carried, signed) = (found.stand_alone, found.proof_carrying, found.signature);
        match self {
            Self::Whole => {
                let [alone, carried, signed] =
                    found.approaches().map(|(_, cost)| milliseconds(cost.total_ms()));
                format!(
                    "Loading and trusting this file takes {alone} if the card verifies it alone, {carried} \
                     with a certificate, and {signed} with a signature. Press Step to see why."
                )
            }
            Self::Download => format!(
                "At {} baud the file takes {} to arrive. Its certificate of {} adds {:.1}%, where Deville \
                 and Grimaud report {} to {}%.",
                assumed.baud,
                milliseconds(alone.download_ms),
                count(counted.proof_bytes, "byte"),
                counted.proof_percent(),
                PAPER_PROOF_PERCENT.start(),
                PAPER_PROOF_PERCENT.end()
            ),
            Self::Eeprom if alone.scratch_ms == 0.0 => format!(
                "Storing the file takes {}. Verifying alone needs no scratch page here, since its stack \
                 maps stay within {} of RAM.",
                milliseconds(alone.storing_ms),
                count(assumed.ram, "byte")
            ),
            Self::Eeprom => format!(
                "Storing the file takes {}. Verifying alone adds {} for stack maps that do not fit in RAM; \
                 storing the certificate adds {}.",
                milliseconds(alone.storing_ms),
                milliseconds(alone.scratch_ms),
                milliseconds(carried.storing_ms - alone.storing_ms)
            ),
            Self::Checking if counted.stand_alone.instructions == counted.proof_carrying.instructions => {
                format!(
                    "Inference never has to go back in this file, so both verifiers follow the same {}. A \
                     signature checks none: it says only who vouched for the file.",
                    count(counted.stand_alone.instructions as usize, "instruction"),
                )
            }
            Self::Checking => format!(
                "Inference follows {} and the one pass {}. A signature checks no instruction: it says only \
                 who vouched for the file.",
                count(counted.stand_alone.instructions as usize, "instruction"),
                counted.proof_carrying.instructions
            ),
            Self::Memory => format!(
                "Verifying alone uses {} of RAM, and checking the certificate {}. A signature sends {} more.",
                count(alone.ram_bytes, "byte"),
                carried.ram_bytes,
                count(signed.extra_bytes, "byte")
            ),
            Self::Transformation => format!(
                "{} of {} already keep one type in each local and an empty stack at each label. A tool off \
                 the card would have to rewrite any other.",
                counted.transformation.conforming,
                count(counted.transformation.methods, "method")
            ),
            Self::Ratios => format!(
                "Verifying alone takes {:.2} times as long as carrying a proof. {}",
                found.ratios.total,
                match found.break_even_baud {
                    Some(baud) =>
                        format!("The certificate pays for its download above about {baud:.0} baud."),
                    None =>
                        "The certificate saves this card no time, so no link is fast enough to make it pay."
                            .into(),
                }
            ),
        }
    }
}

/// A time in milliseconds as people read it, such as `840 ms` or `12.3 s`.
pub fn milliseconds(time: f64) -> String {
    match time {
        ..10.0 => format!("{time:.1} ms"),
        ..9_999.5 => format!("{time:.0} ms"),
        _ => format!("{:.1} s", time / 1e3),
    }
}
