//! Certificates for CAP files: the stack map of every label, made off the card and checked on it.
//!
//! A certificate is untrusted input. Its seal only tells an accident from a fault in the code, for
//! anyone can compute it. Soundness rests on [`check_method`] alone, which takes every map as a claim.

mod envelope;
mod maps;
mod pass;
mod table;
mod types;

use cardlab_base::{Diagnostic, Verdict};
use cardlab_cap::bytecode::Instruction;
use cardlab_verify::{Frame, Merge, MethodVerifier, Observer, Package};
use envelope::Reader;
pub use envelope::{HEADER_BYTES, Writer, seal};
pub use maps::StackMaps;
pub use pass::{Claims, Fallback, PassEvent, check_method};

use super::codes;

/// A certificate, and the verdict of the inference that made it.
#[derive(Clone, Debug)]
pub struct MadeCertificate {
    /// The certificate as a file. A card accepts it only if `verdict` is `Accepted`.
    pub bytes: Vec<u8>,
    /// The gravest verdict of the verifier on any of the packages.
    pub verdict: Verdict,
    /// What the verifier reported.
    pub diagnostics: Vec<Diagnostic>,
    /// How many methods have code.
    pub methods: usize,
    /// How many stack maps the certificate holds.
    pub maps: usize,
}

/// Infers the stack maps of every method, and reduces them by liveness. `packages` are the CAP files
/// that came in one file, of which there is nearly always one.
pub fn make(packages: &[Package]) -> MadeCertificate {
    make_with(packages, |verifier, maps| maps.reduce(verifier))
}

/// Like [`make`], but in place of the reduction `prepare` gets each method's maps as inference left them, and
/// may change them in any way.
pub fn make_with(
    packages: &[Package],
    mut prepare: impl FnMut(&MethodVerifier, &mut StackMaps),
) -> MadeCertificate {
    let mut writer = Writer::default();
    let mut made = MadeCertificate {
        bytes: Vec::new(),
        verdict: Verdict::Accepted,
        diagnostics: Vec::new(),
        methods: 0,
        maps: 0,
    };
    for package in packages {
        let report = package.verify_with(|verifier| {
            let (mut maps, outcome) = StackMaps::infer(verifier, &mut ());
            prepare(verifier, &mut maps);
            made.maps += maps.iter().count();
            writer.add(verifier, &maps);
            outcome
        });
        made.verdict = made.verdict.max(report.verdict);
        made.diagnostics.extend(report.diagnostics);
        made.methods += report.methods.len();
    }
    MadeCertificate { bytes: writer.finish(&load_file(packages)), ..made }
}

/// What a certificate is bound to, and measured against: every component but Debug.
pub fn load_file(packages: &[Package]) -> Vec<u8> {
    packages.iter().flat_map(|package| package.components.load_file()).collect()
}

/// What a card makes of a file and its certificate.
#[derive(Clone, Debug)]
pub struct Checked {
    /// The verdict on the file and its certificate together.
    pub verdict: Verdict,
    /// What is wrong with either, the gravest first.
    pub diagnostics: Vec<Diagnostic>,
    /// How many methods were examined.
    pub methods: usize,
    /// The methods that needed inference after all, by name.
    pub fallbacks: Vec<(String, Fallback)>,
    /// The work and the RAM that checking took.
    pub effort: Effort,
}

/// What checking took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effort {
    /// Instructions whose rule was applied.
    pub instructions: u64,
    /// Types that were compared with a stack map or merged into one.
    pub cells: u64,
    /// The most types that one method needs in RAM at once.
    pub types_in_ram: usize,
}

/// Checks a file against an untrusted certificate: the structural checks, and then one pass over each method.
pub fn check(packages: &[Package], certificate: &[u8]) -> Checked {
    let mut checked = Checked {
        verdict: Verdict::Accepted,
        diagnostics: Vec::new(),
        methods: 0,
        fallbacks: Vec::new(),
        effort: Effort::default(),
    };
    if let Err(fault) = checked.examine(packages, certificate) {
        let is_certificate = [codes::PROOF_DAMAGED, codes::PROOF_FOREIGN].contains(&fault.code);
        checked.verdict =
            checked.verdict.max(if is_certificate { Verdict::Rejected } else { Verdict::Unreadable });
        checked.diagnostics.insert(0, fault);
    }
    checked
}

impl Checked {
    /// An error is a fault of the certificate's own form.
    fn examine(&mut self, packages: &[Package], certificate: &[u8]) -> cardlab_base::Result<()> {
        let mut reader = Reader::open(certificate, &load_file(packages))?;
        for package in packages {
            reader.start_package();
            self.examine_package(package, &mut reader)?;
            if self.verdict != Verdict::Accepted {
                return Ok(());
            }
        }
        reader.finish()
    }

    fn examine_package(&mut self, package: &Package, reader: &mut Reader) -> cardlab_base::Result<()> {
        let mut bodies = package.program.iter().flat_map(|program| program.bodies());
        let (mut damage, mut in_step) = (None, true);
        let report = package.verify_with(|verifier| {
            // A table can be read only with its method's labels. So nothing can be read after a method
            // whose code is malformed, and that method has already decided the verdict.
            in_step &= bodies.next().is_some_and(|(id, _)| id == verifier.id);
            if !in_step || damage.is_some() {
                return Ok(());
            }
            let table = match reader.table(verifier) {
                Ok(table) => table,
                Err(error) => {
                    damage = Some(error);
                    return Ok(());
                }
            };
            self.methods += 1;
            let frame = verifier.body().locals() + usize::from(verifier.body().max_stack);
            self.effort.types_in_ram = self.effort.types_in_ram.max(frame + table.legend_types());
            let Some(fallback) = check_method(verifier, &table, |event| self.effort.count(&event))? else {
                return Ok(());
            };
            self.fallbacks.push((verifier.program.method_path(verifier.id), fallback));
            StackMaps::infer(verifier, &mut self.effort).1
        });
        (self.verdict, self.diagnostics) = (report.verdict, report.diagnostics);
        match damage {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }
}

impl Effort {
    fn count(&mut self, event: &PassEvent) {
        match event {
            PassEvent::Executed(..) => self.instructions += 1,
            PassEvent::Compared { arriving, .. } => self.cells += arriving.len() as u64,
            PassEvent::Entered(..) | PassEvent::Skipped(_) => {}
        }
    }
}

/// Counts inference in the same units as the pass.
impl Observer for Effort {
    fn executed(&mut self, _: &Instruction, _: &Frame) {
        self.instructions += 1;
    }

    fn merged(&mut self, merge: &Merge) {
        self.cells += merge.arriving.len() as u64;
    }
}
