//! The cache changes the cost of verification, and never its result.

use std::collections::BTreeSet;

use cardlab_core::Verdict;
use cardlab_core::memory::{self, Chip, Encoding, Order, PolicyName, Scope, Settings};
use cardlab_core::program::MethodId;
use cardlab_core::verify::{self, MethodVerifier, Package};
use fastrand::Rng;

use crate::support::{converted, mutant, table};
use crate::{generated, methods, recorded, under};

fn any_settings(rng: &mut Rng, policy: PolicyName) -> Settings {
    let chip = Chip { page_bytes: rng.choice([1, 2, 7, 16, 64, 64, 256]).unwrap(), ..Chip::default() };
    Settings {
        encoding: *rng.choice(Encoding::ALL).unwrap(),
        order: *rng.choice(Order::ALL).unwrap(),
        type_bytes: rng.usize(2..=4),
        seed: rng.u32(..),
        chip,
        ..under(policy, 0)
    }
}

/// With `spare` bytes more than the least. Gives the page writes.
#[track_caller]
fn check(package: &Package, id: MethodId, settings: &Settings, spare: usize) -> u64 {
    let verifier = MethodVerifier::new(package.program.as_ref().unwrap(), id).unwrap();
    let ram = memory::cost(package, Scope::Method(id), settings).ram_needed + spare;
    let settings = Settings { ram, ..settings.clone() };
    let (cost, recording) = recorded(package, id, &settings);
    assert!(cost.peak_ram <= ram, "{settings:?}");
    match verifier.stack_maps(verify::Order::First) {
        Err(fault) => assert_eq!(cost.verdict, fault.verdict(), "{settings:?}"),
        Ok(expected) => {
            assert_eq!(cost.verdict, Verdict::Accepted, "{settings:?} {:?}", cost.diagnostics);
            let stored = verifier.code.labels().skip(usize::from(!verifier.code.entry_is_target()));
            for label in stored {
                let found = recording.final_maps[label.index()].as_deref();
                assert_eq!(found, expected.get(label), "{label:?} {settings:?}");
            }
        }
    }
    cost.counts.page_writes
}

#[test]
fn every_policy_encoding_and_order_gives_the_same_maps_for_random_methods() {
    let (mut rng, mut writers, mut verdicts) = (Rng::with_seed(1), BTreeSet::new(), BTreeSet::new());
    for _ in 0..12 {
        let package = generated::method(&mut rng);
        verdicts.insert(package.verify().verdict);
        for &policy in PolicyName::ALL {
            for (&encoding, &order) in
                Encoding::ALL.iter().flat_map(|it| Order::ALL.iter().map(move |o| (it, o)))
            {
                let settings = Settings { encoding, order, ..any_settings(&mut rng, policy) };
                if check(&package, crate::largest(&package), &settings, rng.usize(..120)) > 0 {
                    writers.insert(policy);
                }
            }
        }
    }
    assert_eq!(verdicts, [Verdict::Accepted, Verdict::Rejected].into());
    assert_eq!(writers.len(), PolicyName::ALL.len() - 1, "all but all-in-ram must have used EEPROM");
}

#[test]
fn best_gives_the_same_maps_at_every_tight_budget() {
    let (mut rng, mut writes) = (Rng::with_seed(2), 0);
    for _ in 0..60 {
        let package = generated::method(&mut rng);
        for spare in (0..48).step_by(4) {
            let settings = any_settings(&mut rng, PolicyName::Best);
            writes += check(&package, crate::largest(&package), &settings, spare);
        }
    }
    assert!(writes > 1_000);
}

#[test]
fn every_method_of_the_corpus_gets_the_same_maps() {
    let (mut rng, mut writes) = (Rng::with_seed(3), 0);
    for file in converted().iter().filter(|file| file.accepted) {
        let package = file.package();
        for id in methods(&package) {
            for policy in [*rng.choice(PolicyName::ALL).unwrap(), PolicyName::Best] {
                let spare = rng.choice([0, 10, 40, 150, 600]).unwrap();
                writes += check(&package, id, &any_settings(&mut rng, policy), spare);
            }
        }
    }
    assert!(writes > 5_000);
}

/// Here the methods share their scratch pages, so what one leaves behind must not mislead the next.
#[test]
fn whole_files_and_their_mutants_get_the_same_verdicts() {
    let mut rng = Rng::with_seed(4);
    let mutants = table("mutants.tsv").into_iter().filter(|row| row["component"] == "Method").step_by(12);
    let probes = table("probes.tsv").into_iter().chain(mutants).map(|row| mutant(&row));
    let mut verdicts = BTreeSet::new();
    for package in converted().iter().map(|file| file.package()).chain(probes) {
        let policy = *rng.choice(PolicyName::ALL).unwrap();
        let settings = any_settings(&mut rng, policy);
        let ram = memory::cost(&package, Scope::File, &settings).ram_needed + rng.usize(..60);
        let (cost, report) =
            (memory::cost(&package, Scope::File, &Settings { ram, ..settings }), package.verify());
        let by_method = |id| report.methods.iter().find(|method| method.id == id).unwrap().verdict();
        assert_eq!(cost.verdict, report.verdict, "{policy} {:?}", cost.diagnostics);
        assert!(cost.methods.iter().all(|method| method.verdict == by_method(method.id)));
        verdicts.insert(cost.verdict);
    }
    assert!(verdicts.len() >= 2);
}

#[test]
fn the_last_method_of_a_file_gets_the_same_maps_on_used_pages() {
    let (package, mut rng) = (crate::support::base("heavy-305.cap").package(), Rng::with_seed(5));
    let program = package.program.as_ref().unwrap();
    let has_labels = |&id: &MethodId| MethodVerifier::new(program, id).unwrap().code.label_count() > 4;
    let id = methods(&package).into_iter().rfind(has_labels).unwrap();
    let (_, expected) = recorded(&package, id, &under(PolicyName::AllInRam, 1 << 20));
    for &policy in &PolicyName::ALL[1..] {
        let settings = any_settings(&mut rng, policy);
        let ram = memory::cost(&package, Scope::File, &settings).ram_needed;
        let recording = memory::record(&package, Scope::File, &Settings { ram, ..settings }, id).1.unwrap();
        assert!(!recording.eeprom.wear().is_empty(), "{policy}");
        assert_eq!(recording.final_maps, expected.final_maps, "{policy}");
    }
}
