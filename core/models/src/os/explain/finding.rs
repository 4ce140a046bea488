//! The checker's findings in words.

use cardlab_base::Verdict;
use cardlab_base::text::count;

use super::listed;
use crate::os::{CardDefinition, Finding, Property, Reach, Report};

/// What is worth knowing beyond the property's statement and verdict. It may be nothing.
pub fn finding(card: &CardDefinition, report: &Report, finding: &Finding) -> String {
    let states = || listed(finding.states.iter().map(|&state| format!("`{}`", card.automaton.name(state))));
    if finding.verdict == Verdict::Undecided {
        return format!("The search stopped at its limit of {}.", count(report.situations, "situation"));
    }
    if let Some(access) = finding.property.access() {
        let protected = || card.directory.iter().filter(|(_, file)| file.needs_pin(access));
        let reached_by = |reach: Reach| -> Vec<String> {
            let files = protected().filter(|&(address, _)| report.reach(address, access) == reach);
            files.map(|(_, file)| file.to_string()).collect()
        };
        let (done, inaccessible) = (access.participle(), reached_by(Reach::Nobody));
        return match finding.verdict {
            Verdict::Rejected => format!("{} can be {done} with no PIN.", listed(reached_by(Reach::Anybody))),
            _ if protected().next().is_none() => format!("No file needs the PIN to be {done}."),
            // A guarantee that holds only because nothing works should not pass for a good design.
            _ if !inaccessible.is_empty() => {
                format!("Even with the PIN, {} cannot be {done}.", listed(inaccessible))
            }
            _ => String::new(),
        };
    }
    match finding.property {
        _ if finding.verdict == Verdict::Accepted => String::new(),
        Property::NoUnreachableState => format!("No script reaches {}.", states()),
        Property::NoDeadEnd => format!("In {}, no command succeeds and only a reset leads out.", states()),
        Property::GuessLimit => "The counter can be cleared without the PIN.".to_owned(),
        _ => "Blocking does not stop this card.".to_owned(),
    }
}

/// The counterexample as a script, one command to a line.
pub fn counterexample_script(finding: &Finding) -> String {
    finding.counterexample.iter().map(|input| format!("{input}\n")).collect()
}
