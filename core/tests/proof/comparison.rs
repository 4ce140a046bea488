//! The comparison of approaches, and the rule of code transformation.

use cardlab_core::Verdict;
use cardlab_core::memory::{self, Scope, Settings};
use cardlab_core::proof::certificate::make;
use cardlab_core::proof::comparison::{Assumptions, FileCounts};
use cardlab_core::proof::transformation::Survey;

use crate::assembled;
use crate::support::base;

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-6 * expected.abs().max(1.0), "{found} is not {expected}");
}

#[test]
fn every_time_follows_from_a_count_and_an_assumption() {
    let (packages, assumed) =
        ([base("wallet-305.cap").package()], Assumptions { baud: 12_000, ..Assumptions::default() });
    let counted = FileCounts::new(&packages, &assumed).unwrap();
    let (load, proof) = (packages[0].components.load_file().len(), make(&packages).bytes.len());
    let found = counted.price(&assumed);
    assert_eq!(found.approaches().map(|(_, cost)| cost.extra_bytes), [0, proof, 128]);
    // At this rate a byte takes a millisecond.
    assert_near(found.stand_alone.download_ms, load as f64);
    assert_near(found.proof_carrying.download_ms, (load + proof) as f64);
    assert_near(found.proof_carrying.eeprom_ms(), 2.0 * (load + proof).div_ceil(64) as f64);
    assert_near(found.signature.checking_ms, 10.0 * load.div_ceil(64) as f64);
    let work = counted.proof_carrying;
    assert_near(
        found.proof_carrying.checking_ms,
        (1_000 * work.instructions + 50 * work.types) as f64 / 4_770.0,
    );
    assert!(counted.stand_alone.instructions >= work.instructions && counted.stand_alone.types >= work.types);
}

#[test]
fn stand_alone_is_the_cache_model_and_the_two_tie_at_the_break_even_rate() {
    let (packages, assumed) = ([base("heavy-305.cap").package()], Assumptions::default());
    let counted = FileCounts::new(&packages, &assumed).unwrap();
    let settings = Settings { policy: assumed.policy, ..Settings::default() };
    let cost = memory::cost(&packages[0], Scope::File, &settings);
    let found = counted.price(&assumed);
    assert!(cost.eeprom_ms > 0.0);
    assert_near(found.stand_alone.scratch_ms, cost.eeprom_ms);
    assert_eq!(found.stand_alone.ram_bytes, cost.peak_ram);
    let at = |baud: f64| counted.price(&Assumptions { baud: baud as u32, ..assumed.clone() }).ratios.total;
    let even = found.break_even_baud.unwrap();
    assert!(at(even - 2.0) < 1.0 && at(even + 2.0) > 1.0);
}

#[test]
fn only_what_the_card_can_accept_is_compared() {
    let verdict = |name, assumed| FileCounts::new(&[base(name).package()], &assumed).unwrap_err().0;
    assert_eq!(verdict("wide-222.cap", Assumptions::default()), Verdict::Rejected);
    assert_eq!(
        verdict("wallet-305.cap", Assumptions { ram: 4, ..Assumptions::default() }),
        Verdict::Undecided
    );
    assert_eq!(Assumptions { baud: 0, ..Assumptions::default() }.check().unwrap_err().0, "baud");
    assert_eq!(Assumptions { mhz: f64::NAN, ..Assumptions::default() }.check().unwrap_err().0, "mhz");
}

#[test]
fn the_rule_of_code_transformation() {
    let reused = "local 1 holds a short, and from offset 3 null";
    for (code, reused_local, stack_at_label) in [
        ("sconst_0 | sstore_1 | sconst_1 | sstore_1 | return", None, None),
        ("aconst_null | astore_1 | sconst_1 | newarray byte | astore_1 | return", None, None),
        (".catch any from A to H using H | A: jsr S | return | H: athrow | S: astore_1 | ret 1", None, None),
        ("sconst_0 | sstore_1 | aconst_null | astore_1 | return", Some(reused), None),
        ("sconst_0 | sload_0 | ifeq A | A: pop | return", None, Some("the stack holds 1 word at L1")),
    ] {
        let survey = Survey::of(&[assembled(&format!(".method static void f(short) | {code}"))]);
        let conforms = reused_local.is_none() && stack_at_label.is_none();
        assert_eq!((survey.methods, survey.conforming), (1, usize::from(conforms)), "{code}");
        let found =
            survey.others.first().map(|it| (it.reused_local.as_deref(), it.stack_at_label.as_deref()));
        assert_eq!(found.unwrap_or_default(), (reused_local, stack_at_label), "{code}");
    }
}
