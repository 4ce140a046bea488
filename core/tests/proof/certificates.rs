//! Certificates over the conformance corpus: honest ones pass, and none gets a rejected file through.

use std::slice::from_ref;

use cardlab_core::Verdict;
use cardlab_core::bytecode::Label;
use cardlab_core::proof::certificate::{
    self, HEADER_BYTES, StackMaps, check, load_file, make, make_with, seal,
};
use cardlab_core::verify::{MethodVerifier, Package, Type};
use fastrand::Rng;

use crate::support::{base, converted, mutant, table};

/// What a cheat does with a certificate that was not made for the file.
fn resealed(certificate: &[u8], package: &Package) -> Vec<u8> {
    seal(&certificate[HEADER_BYTES..], &load_file(from_ref(package)))
}

/// Changes a few cells to types that occur in the method, or drops a map.
pub fn tamper(verifier: &MethodVerifier, maps: &mut StackMaps, rng: &mut Rng) {
    let mut types = vec![Type::Top, Type::Short, Type::Null, Type::IntHigh, Type::IntLow, Type::ByteArray];
    types.extend(maps.iter().flat_map(|(_, map)| map));
    let labels: Vec<Label> = StackMaps::labels(verifier).collect();
    for _ in 0..rng.u32(1..4) {
        let Some(&label) = rng.choice(&labels) else { return };
        let mut map = maps.get(label).map_or_else(|| verifier.entry_frame().cells().to_vec(), Vec::from);
        if let Some(cell) = rng.choice(0..map.len()) {
            map[cell] = types[rng.usize(..types.len())];
        }
        maps.set(label, (rng.u32(..8) > 0).then_some(map));
    }
}

#[test]
fn every_accepted_file_passes_in_one_pass_reduced_or_not() {
    for file in converted().iter().filter(|file| file.accepted) {
        let packages = [file.package()];
        let (reduced, whole) = (make(&packages), make_with(&packages, |_, _| {}));
        assert!(reduced.bytes.len() <= whole.bytes.len(), "{}", file.name);
        for made in [reduced, whole] {
            let checked = check(&packages, &made.bytes);
            assert_eq!(checked.diagnostics, [], "{}", file.name);
            assert_eq!(
                (checked.verdict, checked.methods),
                (Verdict::Accepted, file.methods),
                "{}",
                file.name
            );
            assert_eq!(checked.fallbacks, [], "{}", file.name);
        }
    }
}

#[test]
fn certificates_of_the_corpus_are_under_five_percent() {
    let (mut proofs, mut loads) = (0, 0);
    for file in converted().iter().filter(|file| file.accepted) {
        proofs += make(&[file.package()]).bytes.len();
        loads += file.components.load_file().len();
    }
    assert!(20 * proofs < loads, "{proofs} of {loads}");
}

#[test]
fn a_mutant_passes_only_if_inference_accepts_it() {
    let honest = converted().iter().map(|file| (&*file.name, make(&[file.package()]).bytes));
    let honest: std::collections::BTreeMap<_, _> = honest.collect();
    let (mut rng, mut rejected, mut accepted) = (Rng::with_seed(5), 0, 0);
    for row in ["probes.tsv", "rare-rules.tsv", "mutants.tsv"].into_iter().flat_map(table) {
        let packages = [mutant(&row)];
        let own = make(&packages);
        let passes = |bytes: &[u8]| check(&packages, bytes).verdict == Verdict::Accepted;
        assert_eq!(passes(&own.bytes), own.verdict == Verdict::Accepted, "{row:?}");
        if own.verdict == Verdict::Accepted {
            accepted += 1;
            continue;
        }
        rejected += 1;
        let of_base = &honest[&*row["base"]];
        assert!(!passes(of_base) && !passes(&resealed(of_base, &packages[0])), "{row:?}");
        // Forging helps, if anywhere, in the method that inference rejects.
        if packages[0].diagnostics.is_empty() {
            let forged = make_with(&packages, |verifier, maps| {
                if StackMaps::infer(verifier, &mut ()).1.is_err() {
                    tamper(verifier, maps, &mut rng);
                }
            });
            assert!(!passes(&forged.bytes), "{row:?}");
        }
    }
    assert!(rejected > 1_500 && accepted > 200, "{rejected} rejected, {accepted} accepted");
}

#[test]
fn the_bytes_say_what_the_maps_say() {
    let (mut rng, mut verdicts) = (Rng::with_seed(7), [0, 0]);
    for name in ["wallet-305.cap", "subroutines-222.cap", "ints-305.cap", "hierarchy-320.cap"] {
        let packages = [base(name).package()];
        for _ in 0..60 {
            let (chosen, mut number, mut holds) = (rng.usize(..base(name).methods), 0, true);
            let made = make_with(&packages, |verifier, maps| {
                if number == chosen {
                    tamper(verifier, maps, &mut rng);
                    holds = certificate::check_method(verifier, maps, |_| {}).is_ok();
                }
                number += 1;
            });
            let checked = check(&packages, &made.bytes);
            assert_eq!(checked.verdict == Verdict::Accepted, holds, "{name}: {:?}", checked.diagnostics);
            assert!(checked.diagnostics.iter().all(|it| it.code.as_str() != "proof-damaged"));
            verdicts[usize::from(holds)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn any_cut_or_changed_bit_is_refused_and_none_panics_behind_a_new_seal() {
    let packages = [base("subroutines-305.cap").package()];
    let honest = make(&packages).bytes;
    let cuts = (0..honest.len()).map(|length| honest[..length].to_vec());
    let flips = (0..8 * honest.len()).map(|bit| {
        let mut bytes = honest.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    let mut caught_by_the_pass = 0;
    for bytes in cuts.chain(flips).chain([[&honest[..], &[0]].concat()]) {
        assert_ne!(check(&packages, &bytes).verdict, Verdict::Accepted);
        if bytes.len() >= HEADER_BYTES {
            let checked = check(&packages, &resealed(&bytes, &packages[0]));
            let is_false = |code: &str| code == "proof-false-claim";
            caught_by_the_pass +=
                usize::from(checked.diagnostics.iter().any(|it| is_false(it.code.as_str())));
        }
    }
    assert!(caught_by_the_pass > 10);
}

#[test]
fn each_fault_of_form_has_its_own_message() {
    let packages = [base("wallet-305.cap").package()];
    let honest = make(&packages).bytes;
    let foreign = make(&[base("hello-305.cap").package()]).bytes;
    let longer = resealed(&[&honest[..], &[0]].concat(), &packages[0]);
    let shorter = resealed(&honest[..honest.len() - 2], &packages[0]);
    for (bytes, verdict, code, words) in [
        (&b""[..], Verdict::Unreadable, "proof-format", "empty"),
        (b"PK\x03\x04", Verdict::Unreadable, "proof-format", "not a certificate"),
        (b"CP\x02", Verdict::Unreadable, "proof-format", "format 2"),
        (&honest[..5], Verdict::Rejected, "proof-damaged", "cut off in its header"),
        (&honest[..honest.len() - 1], Verdict::Rejected, "proof-damaged", "changed or cut off"),
        (&foreign, Verdict::Rejected, "proof-foreign", "another file"),
        (&longer, Verdict::Rejected, "proof-damaged", "goes on after"),
        (&shorter, Verdict::Rejected, "proof-damaged", "does not fit"),
    ] {
        let checked = check(&packages, bytes);
        assert_eq!((checked.verdict, checked.diagnostics[0].code.as_str()), (verdict, code), "{words}");
        assert!(checked.diagnostics[0].message.contains(words), "{:?}", checked.diagnostics);
    }
}

#[test]
fn one_certificate_covers_the_packages_of_a_bundle() {
    let packages = ["hierarchy-305.cap", "wallet-305.cap"].map(|name| base(name).package());
    let checked = check(&packages, &make(&packages).bytes);
    let methods = base("hierarchy-305.cap").methods + base("wallet-305.cap").methods;
    assert_eq!((checked.verdict, checked.methods), (Verdict::Accepted, methods));
}

#[test]
fn a_missing_import_leaves_the_check_undecided() {
    let alone = |name| [Package::new(base(name).components.clone(), &Default::default())];
    for name in ["epurse-305.cap", "bigcalc-305.cap", "jticket-320.cap"] {
        for made in [make(&alone(name)), make(&[base(name).package()])] {
            assert_eq!(check(&alone(name), &made.bytes).verdict, Verdict::Undecided, "{name}");
        }
    }
}

/// These were written by the first release, and every later one must accept them.
#[test]
fn frozen_certificates_of_format_1() {
    for name in ["wallet-305", "subroutines-222", "hierarchy-320", "ints-305", "bigcalc-320ext"] {
        let path = format!("{}/tests/proof/frozen/{name}.proof", env!("CARGO_MANIFEST_DIR"));
        let checked = check(&[base(&format!("{name}.cap")).package()], &std::fs::read(path).unwrap());
        assert_eq!((checked.verdict, checked.diagnostics), (Verdict::Accepted, vec![]), "{name}");
    }
}
