//! The ClaimChecker's sets as they grow, and its verdict on a file.

use std::collections::BTreeSet;

use cardlab_base::{Diagnostic, Verdict};
use cardlab_models::contract::{Contract, Service};
use cardlab_verify::verdict_of;

use super::{ChangeTrace, Moment, ScannedFile};

/// What the ClaimChecker has read so far. Of each pair, the first is from the code and the second from the
/// contract.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClaimSets {
    /// The services of other applets that are called.
    pub calls: [BTreeSet<Service>; 2],
    /// The applet's own services.
    pub provides: [BTreeSet<Service>; 2],
}

impl ChangeTrace {
    /// The sets once the scan has come to `moment`. `None` if the applet has no code that can be scanned.
    pub fn claim_sets_at(&self, moment: Moment) -> Option<ClaimSets> {
        let applet = &self.change.applet;
        let scan = applet.scan()?;
        let mut sets = ClaimSets::default();
        for (index, site) in scan.sites.iter().enumerate() {
            if Moment::Call(index) <= moment && scan.calls.contains(&site.service) {
                sets.calls[0].insert(site.service);
            }
        }
        if moment >= Moment::Descriptor {
            sets.provides[0] = scan.provides.iter().map(|tokens| tokens.of(scan.aid)).collect();
        }
        if moment >= Moment::Custom
            && let Ok(contract) = &applet.contract
        {
            sets.calls[1] = contract.calls.iter().copied().collect();
            sets.provides[1] = contract.provides.iter().map(|tokens| tokens.of(scan.aid)).collect();
        }
        Some(sets)
    }
}

impl ScannedFile {
    /// Whether `contract` says exactly what the code provides and calls, with the reasons if not. An error
    /// in its place is why there is no contract.
    ///
    /// The claim is checked even if imports are missing, but not on code that is known to be wrong.
    pub fn check_claim(&self, contract: Result<&Contract, &Diagnostic>) -> (Verdict, Vec<Diagnostic>) {
        let faults: Vec<Diagnostic> = match (self.scan(), contract) {
            _ if self.code.verdict >= Verdict::Rejected => self.code.diagnostics.clone(),
            (Err(fault), _) => vec![fault],
            (_, Err(fault)) => vec![fault.clone()],
            (Ok(scan), Ok(contract)) => {
                scan.mismatches(contract).into_iter().map(|it| scan.explain(it, &scan.names)).collect()
            }
        };
        (faults.iter().map(verdict_of).max().unwrap_or(Verdict::Accepted), faults)
    }
}
