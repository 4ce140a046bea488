//! What it costs a card to trust one file: by verifying it alone, by checking its certificate, or by
//! checking a signature.
//!
//! [`FileCounts`] comes from running the real algorithms on the file. [`Assumptions`] turns counts into time.

use std::ops::RangeInclusive;

use cardlab_base::{Diagnostic, Result, Verdict, limits};
use cardlab_verify::Package;
use serde::{Deserialize, Serialize};

use super::certificate;
use super::transformation::Survey;
use crate::memory::{self, PageOperations, PolicyName, Scope, Settings};

/// A character of ISO 7816-3's protocol T=0: a start bit, eight of data, parity and two of guard time.
pub const BIT_TIMES_PER_BYTE: u32 = 12;
/// The signature's cost is quoted for a block of this many bytes.
pub const SIGNED_BLOCK_BYTES: usize = 64;
/// The offset in hand, the stack's height and flags, as in the cache model.
const REGISTER_BYTES: usize = 4;

/// Table 6 of Deville and Grimaud, "Building an 'impossible' verifier on a Java Card": each applet, and
/// its stand-alone time over its proof-carrying time.
pub const PAPER: [(&str, Ratios); 3] = [
    ("wallet", Ratios { load: 0.82, verification: 0.77, total: 0.82 }),
    ("tictactoe", Ratios { load: 0.93, verification: 0.89, total: 0.92 }),
    ("pacap.utils", Ratios { load: 0.78, verification: 1.12, total: 0.82 }),
];
/// What a proof adds to the download, by the same paper.
pub const PAPER_PROOF_PERCENT: RangeInclusive<u32> = 10..=30;

/// The card and its link.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Assumptions {
    /// The speed of the link, in bits a second.
    pub baud: u32,
    /// The clock of the card's processor, in megahertz.
    pub mhz: f64,
    /// The cycles that it takes to apply one instruction's rule.
    pub instruction_cycles: u32,
    /// The cycles that it takes to merge or compare one type.
    pub type_cycles: u32,
    /// The length of a signature.
    pub signature_bytes: u32,
    /// The milliseconds that checking a signature takes for each [`SIGNED_BLOCK_BYTES`] of the load file.
    pub signature_ms: f64,
    /// The RAM budget of the stand-alone verifier, in bytes.
    pub ram: usize,
    /// The cache policy of the stand-alone verifier.
    pub policy: PolicyName,
}

impl Default for Assumptions {
    fn default() -> Self {
        Self {
            baud: 9_600,
            mhz: 4.77,
            instruction_cycles: 1_000,
            type_cycles: 50,
            signature_bytes: 128,
            signature_ms: 10.0,
            ram: Settings::default().ram,
            policy: PolicyName::PerMethod,
        }
    }
}

impl Assumptions {
    /// The speeds that [`Self::check`] allows.
    pub const BAUD: RangeInclusive<f64> = 1.0..=1e9;
    /// The clocks that [`Self::check`] allows.
    pub const MHZ: RangeInclusive<f64> = 0.01..=1e4;
    /// What [`Self::check`] allows for the cycles, and for the signature's bytes and milliseconds.
    pub const AMOUNT: RangeInclusive<f64> = 0.0..=1e6;

    /// Fails if a figure is out of range, or the policy is `custom`. An error comes with the name of its
    /// field.
    pub fn check(&self) -> Result<(), (&'static str, Diagnostic)> {
        let fields = [
            ("baud", self.baud.into(), Self::BAUD),
            ("mhz", self.mhz, Self::MHZ),
            ("instruction_cycles", self.instruction_cycles.into(), Self::AMOUNT),
            ("type_cycles", self.type_cycles.into(), Self::AMOUNT),
            ("signature_bytes", self.signature_bytes.into(), Self::AMOUNT),
            ("signature_ms", self.signature_ms, Self::AMOUNT),
            ("ram", self.ram as f64, 0.0..=limits::RAM_BYTES as f64),
        ];
        let bad = |message: String| Diagnostic::new(memory::codes::BAD_SETTING, message);
        if let Some((name, value, range)) =
            fields.into_iter().find(|(_, value, range)| !range.contains(value))
        {
            return Err((
                name,
                bad(format!("`{name}` is from {} to {}, not {value}.", range.start(), range.end())),
            ));
        }
        if self.policy == PolicyName::Custom {
            return Err(("policy", bad("The comparison takes any policy but `custom`.".into())));
        }
        Ok(())
    }

    fn settings(&self) -> Settings {
        Settings { ram: self.ram, policy: self.policy, ..Settings::default() }
    }
}

/// What the algorithms did with one file.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct FileCounts {
    /// The length of the load file, which every approach downloads.
    pub load_bytes: usize,
    /// The length of the certificate.
    pub proof_bytes: usize,
    /// The work of verifying the file with no certificate.
    pub stand_alone: VerifierWork,
    /// The work of checking the file against its certificate.
    pub proof_carrying: VerifierWork,
    /// The least budget with which the stand-alone verifier finishes.
    pub ram_needed: usize,
    /// How many methods would need no code transformation.
    pub transformation: Survey,
    #[serde(skip)]
    settings: Settings,
}

/// The work of one verifier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct VerifierWork {
    /// Instructions whose rule was applied, repeats included.
    pub instructions: u64,
    /// Types that were brought to a label, to be stored, merged or compared.
    pub types: u64,
    /// Times that a scratch page was written.
    pub page_writes: u64,
    /// Times that a scratch page was erased.
    pub page_erases: u64,
    /// The most RAM that was in use at once.
    pub ram_bytes: usize,
}

impl FileCounts {
    /// Runs both verifiers on a file. Fails with the verdict and its reasons unless the file is accepted,
    /// since a verifier that stops early has no cost to compare. `assumed` has passed its check.
    pub fn new(packages: &[Package], assumed: &Assumptions) -> Result<Self, (Verdict, Vec<Diagnostic>)> {
        let (made, settings) = (certificate::make(packages), assumed.settings());
        if made.verdict != Verdict::Accepted {
            return Err((made.verdict, made.diagnostics));
        }
        let (mut alone, mut ram_needed) = (VerifierWork::default(), 0);
        for package in packages {
            let cost = memory::cost(package, Scope::File, &settings);
            if cost.verdict != Verdict::Accepted {
                return Err((cost.verdict, cost.diagnostics));
            }
            alone.instructions += cost.counts.instructions;
            alone.types += cost.counts.unifications;
            alone.page_writes += cost.counts.page_writes;
            alone.page_erases += cost.counts.page_erases;
            alone.ram_bytes = alone.ram_bytes.max(cost.peak_ram);
            ram_needed = ram_needed.max(cost.ram_needed);
            // The cache model counts merges. The first frame to reach a label is stored, and costs too.
            package.verify_with(|verifier| {
                let (maps, outcome) = certificate::StackMaps::infer(verifier, &mut ());
                alone.types += maps.iter().map(|(_, map)| map.len() as u64).sum::<u64>();
                outcome
            });
        }
        let effort = certificate::check(packages, &made.bytes).effort;
        Ok(Self {
            load_bytes: certificate::load_file(packages).len(),
            proof_bytes: made.bytes.len(),
            stand_alone: alone,
            proof_carrying: VerifierWork {
                instructions: effort.instructions,
                types: effort.cells,
                ram_bytes: effort.types_in_ram * settings.type_bytes + REGISTER_BYTES,
                ..VerifierWork::default()
            },
            ram_needed,
            transformation: Survey::of(packages),
            settings,
        })
    }

    /// Whether counting again with these assumptions would give the same.
    pub fn holds_for(&self, assumed: &Assumptions) -> bool {
        self.settings == assumed.settings()
    }

    /// The length of the certificate, as a percentage of the load file's.
    pub fn proof_percent(&self) -> f64 {
        100.0 * self.proof_bytes as f64 / self.load_bytes.max(1) as f64
    }

    /// Turns the counts into times, for each of the three approaches.
    pub fn price(&self, assumed: &Assumptions) -> Comparison {
        let chip = self.settings.chip;
        let cost = |extra_bytes: usize, stored: usize, work: VerifierWork| {
            let bits = (self.load_bytes + extra_bytes) as f64 * f64::from(BIT_TIMES_PER_BYTE);
            let cycles = work.instructions as f64 * f64::from(assumed.instruction_cycles)
                + work.types as f64 * f64::from(assumed.type_cycles);
            let pages = (self.load_bytes + stored).div_ceil(chip.page_bytes) as u64;
            Cost {
                download_ms: 1e3 * bits / f64::from(assumed.baud),
                storing_ms: chip.milliseconds(PageOperations { writes: pages, erases: 0 }),
                scratch_ms: chip
                    .milliseconds(PageOperations { writes: work.page_writes, erases: work.page_erases }),
                checking_ms: cycles / (1e3 * assumed.mhz),
                ram_bytes: work.ram_bytes,
                extra_bytes,
            }
        };
        let signature_bytes = assumed.signature_bytes as usize;
        let stand_alone = cost(0, 0, self.stand_alone);
        let proof_carrying = cost(self.proof_bytes, self.proof_bytes, self.proof_carrying);
        let signature = Cost {
            checking_ms: self.load_bytes.div_ceil(SIGNED_BLOCK_BYTES) as f64 * assumed.signature_ms,
            ram_bytes: signature_bytes,
            ..cost(signature_bytes, 0, VerifierWork::default())
        };
        let ratio = |of: fn(&Cost) -> f64| match (of(&stand_alone), of(&proof_carrying)) {
            (alone, carried) if alone == carried => 1.0,
            (alone, carried) => alone / carried,
        };
        let on_card = |cost: &Cost| cost.total_ms() - cost.download_ms;
        let saved_ms = on_card(&stand_alone) - on_card(&proof_carrying);
        let proof_bits = self.proof_bytes as f64 * f64::from(BIT_TIMES_PER_BYTE);
        Comparison {
            ratios: Ratios {
                load: ratio(|cost| cost.download_ms + cost.storing_ms),
                verification: ratio(|cost| cost.scratch_ms + cost.checking_ms),
                total: ratio(Cost::total_ms),
            },
            break_even_baud: (saved_ms > 0.0).then(|| 1e3 * proof_bits / saved_ms),
            stand_alone,
            proof_carrying,
            signature,
        }
    }
}

/// The three ways to trust one file, side by side.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Comparison {
    /// The cost of verifying on the card with no help.
    pub stand_alone: Cost,
    /// The cost of checking a certificate.
    pub proof_carrying: Cost,
    /// The cost of checking only a signature.
    pub signature: Cost,
    /// How the first two compare, as in the paper's table 6.
    pub ratios: Ratios,
    /// The speed above which the proof pays for its download. It is `None` if the proof saves the card no
    /// time at all.
    pub break_even_baud: Option<f64>,
}

impl Comparison {
    /// Each approach's name and cost, in the order in which tables show them.
    pub fn approaches(&self) -> [(&'static str, Cost); 3] {
        [
            ("Stand-alone", self.stand_alone),
            ("Proof-carrying", self.proof_carrying),
            ("Signature", self.signature),
        ]
    }
}

/// The cost of one approach.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Cost {
    /// The time to send the load file and the extra bytes.
    pub download_ms: f64,
    /// The time to write the load file, and any certificate, to erased pages.
    pub storing_ms: f64,
    /// The time to write and erase pages for stack maps that RAM cannot hold.
    pub scratch_ms: f64,
    /// The time that the processor computes for.
    pub checking_ms: f64,
    /// The most RAM that is in use at once.
    pub ram_bytes: usize,
    /// The bytes of the certificate or signature, which are sent besides the load file.
    pub extra_bytes: usize,
}

impl Cost {
    /// The time of all page operations: storing and scratch pages.
    pub fn eeprom_ms(&self) -> f64 {
        self.storing_ms + self.scratch_ms
    }

    /// The time from the start of the download to the verdict.
    pub fn total_ms(&self) -> f64 {
        self.download_ms + self.eeprom_ms() + self.checking_ms
    }
}

/// Stand-alone time over proof-carrying time. Under 1, verifying alone is quicker.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Ratios {
    /// The ratio for downloading and storing.
    pub load: f64,
    /// The ratio for checking and scratch pages.
    pub verification: f64,
    /// The ratio for all of it together.
    pub total: f64,
}
