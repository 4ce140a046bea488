//! What the lab says of a table that was tampered with, and the comparison as a table.

use cardlab_core::labs::proof::{ProofSetup, ProofTrace, TypeId, comparison_csv};
use cardlab_core::scenario::Scenario;

fn trace(id: &str) -> ProofTrace {
    ProofTrace::new(&Scenario::<ProofSetup>::example(id).unwrap(), None).unwrap()
}

#[test]
fn tampering_is_refused_by_a_sound_card_and_cheats_the_card_of_figure_5() {
    let outcome = |id| (trace(id).is_refused_for_tampering(), trace(id).is_card_cheated());
    assert_eq!(outcome("proof-count"), (false, false));
    assert_eq!(outcome("proof-forged"), (true, false));
    assert_eq!(outcome("proof-figure-5"), (false, true));
}

#[test]
fn the_forged_cell_is_found_and_can_be_weakened() {
    assert_eq!(trace("proof-count").method_trace.unwrap().first_tampered_cell(), None);
    let forged = trace("proof-forged").method_trace.unwrap();
    let (entry, cell) = forged.first_tampered_cell().unwrap();
    assert_eq!((&forged.entries[entry].name[..], &forged.cell_name(cell)[..]), ("Label0", "i"));
    assert_eq!(forged.types[forged.sent_claim(entry, cell).unwrap().0].name, "Bool");
    assert_eq!(forged.weaker_claim(entry, cell), Some(TypeId::TOP));
}

#[test]
fn the_csv_has_a_column_for_each_approach_and_a_signature_follows_no_instruction() {
    let trace = trace("proof-compare");
    let counted = trace.counted.unwrap();
    let csv = comparison_csv(&counted, &counted.price(&trace.assumed));
    assert_eq!(csv.lines().map(|line| line.split(',').count()).collect::<Vec<_>>(), [4; 11]);
    assert!(csv.lines().any(|line| line.starts_with("Instructions followed,") && line.ends_with(",0")));
}
