//! The ClaimChecker: does a contract say exactly what the code provides and calls?

mod scan;

use cardlab_base::{Diagnostic, Result, Verdict};
use cardlab_verify::Package;
pub use scan::{CallSite, ExportedInterface, ImportedInterface, Scan, Sharing};

use super::{Contract, Names, Service, Tokens, codes};

/// The one buffer that the paper's prototype works in.
pub const PAPER_BUFFER_BYTES: usize = 255;

/// All that the installer learns from a CAP file, whatever contract comes with it.
#[derive(Clone, Debug)]
pub struct Code {
    /// The bytecode verifier's verdict on the file.
    pub verdict: Verdict,
    /// What the verifier reported, the gravest first.
    pub diagnostics: Vec<Diagnostic>,
    /// How many methods the verifier reported on.
    pub methods: usize,
    /// What the code provides and calls, or why that cannot be told.
    pub scan: Result<Scan>,
}

impl Code {
    /// Verifies and scans a package.
    pub fn new(package: &Package) -> Self {
        let report = package.verify();
        Self {
            verdict: report.verdict,
            methods: report.methods.len(),
            diagnostics: report.diagnostics,
            scan: Scan::new(package),
        }
    }
}

/// An element of one set that the other lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// The code calls this service, and the contract does not list it.
    HiddenCall(Service),
    /// The contract lists this call, and the code does not make it.
    AbsentCall(Service),
    /// The code provides this service, and the contract does not list it.
    HiddenService(Tokens),
    /// The contract lists this service, and the code does not provide it.
    AbsentService(Tokens),
}

impl Scan {
    /// A contract whose claim is true of the code, and which needs and allows nothing.
    pub fn draft(&self) -> Contract {
        Contract { provides: self.provides.clone(), calls: self.calls.clone(), ..Contract::default() }
    }

    /// Every difference between the code and the contract's claim. The claim is true if there is none.
    pub fn mismatches(&self, contract: &Contract) -> Vec<Mismatch> {
        (self.calls.difference(&contract.calls).copied().map(Mismatch::HiddenCall))
            .chain(contract.calls.difference(&self.calls).copied().map(Mismatch::AbsentCall))
            .chain(self.provides.difference(&contract.provides).copied().map(Mismatch::HiddenService))
            .chain(contract.provides.difference(&self.provides).copied().map(Mismatch::AbsentService))
            .collect()
    }

    /// The tables of the paper's algorithm with their bytes. AIDs and the contract are pointed at where
    /// they lie, as its prototype does, and a pointer or an offset takes two bytes.
    pub fn working_memory(&self, contract: &Contract) -> [(&'static str, usize); 8] {
        let counted = self.interfaces.iter().filter(|it| it.sharing != Sharing::NotShareable).count();
        [
            ("CurrentPID", 2),
            ("ImportedPackages", 3 * self.imports.len()),
            ("ImportedInterfaces", 4 * counted),
            ("InvokedServices", 3 * self.calls.len()),
            ("ExportedInterfaces", 3 * self.exported.iter().filter(|it| it.is_shareable).count()),
            ("ListedServices", 2 * self.provides.len()),
            ("Contract", 2),
            ("CALLS and CALLS1", 3 * (contract.calls.len() + self.calls.len())),
        ]
    }

    /// The bytes of all the tables of [`Self::working_memory`] together.
    pub fn working_bytes(&self, contract: &Contract) -> usize {
        self.working_memory(contract).iter().map(|(_, bytes)| bytes).sum()
    }

    /// What the scan had to assume, and the services that have more than one identity.
    pub fn notes(&self, names: &Names) -> Vec<String> {
        let unknown = self.interfaces.iter().filter(|it| it.sharing == Sharing::Unknown);
        let assumed = unknown.map(|interface| {
            format!(
                "No export file says whether interface {} of {} is shareable, so its calls are counted.",
                interface.token,
                names.applet(interface.package)
            )
        });
        let inherited = self.inherited_duplicates.iter().map(|group| {
            let all: Vec<String> =
                group.iter().map(|it| format!("`{}`", names.method(it.of(self.aid)))).collect();
            format!("{} are one inherited method, but each needs its own rule.", all.join(" and "))
        });
        assumed.chain(inherited).collect()
    }

    /// Puts a mismatch in words, with a hint on how to mend it.
    pub fn explain(&self, mismatch: Mismatch, names: &Names) -> Diagnostic {
        let own = |tokens: Tokens| names.method(tokens.of(self.aid));
        let (code, message, hint) = match mismatch {
            Mismatch::HiddenCall(call) => return self.hidden_call(call, names),
            Mismatch::AbsentCall(call) => (
                codes::ABSENT_CALL,
                format!("The contract calls `{}`, but no instruction does.", names.service(call)),
                "Take it out of `calls`.",
            ),
            Mismatch::HiddenService(tokens) => (
                codes::HIDDEN_SERVICE,
                format!("The code provides `{}`, but the contract does not list it.", own(tokens)),
                "Add it to `provides`.",
            ),
            Mismatch::AbsentService(tokens) => (
                codes::ABSENT_SERVICE,
                format!("The contract provides `{}`, but no shareable interface has it.", own(tokens)),
                "Take it out of `provides`.",
            ),
        };
        Diagnostic::new(code, message).with_hint(hint)
    }

    fn hidden_call(&self, call: Service, names: &Names) -> Diagnostic {
        let (name, site) = (names.service(call), self.first_site(call));
        let at =
            site.map(|site| format!(", by the `invokeinterface` at byte {} of `{}`", site.pc, site.method));
        let message =
            format!("The code calls `{name}`{}, but the contract does not list it.", at.unwrap_or_default());
        let mut hint = format!("Add \"{call}\" to `calls`, or take the call out of the code.");
        if site.is_some_and(|site| self.interfaces[site.interface].sharing == Sharing::Unknown) {
            hint += " If the interface is not shareable, supply the export file that says so.";
        }
        let place = site.map_or(cardlab_base::Place::Whole, |site| site.place.clone());
        Diagnostic::new(codes::HIDDEN_CALL, message).at(place).with_hint(hint)
    }
}
