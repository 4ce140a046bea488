//! What holds for any input. Every test is seeded.

use cardlab_core::bytecode::{Disassembler, FlowGraph, assemble, excerpt};
use cardlab_core::cap::{self, Components};
use cardlab_core::export::{ExportFile, Library};
use cardlab_core::verify::{Merge, MethodVerifier, Observer, Order, Package, RamStore, Type, infer};
use cardlab_core::{Verdict, program};
use fastrand::Rng;

use crate::support::{base, converted, corpus, mutant, table};
use crate::verify_bytes;

/// The large files get fewer rounds, so that each costs about the same.
fn rounds(bytes: usize) -> usize {
    (150_000 / bytes).clamp(8, 100)
}

/// All that a page does with a package.
fn use_fully(components: Components, library: &Library) -> Verdict {
    let package = Package::new(components, library);
    let report = package.verify();
    if let Some(file) = &package.file {
        program::recover(file, &package.components);
    }
    if let (Some(program), Some(method)) =
        (&package.program, report.methods.iter().find(|method| method.fault.is_some()))
    {
        Disassembler::new(program).listing(program[method.id].body.as_ref().unwrap());
        excerpt(program, method.id);
    }
    report.verdict
}

#[test]
fn no_change_to_a_component_panics() {
    let (mut rng, mut verdicts) = (Rng::with_seed(1), std::collections::BTreeSet::new());
    for file in converted() {
        for _ in 0..rounds(file.bytes.len()) {
            let mut components = file.components.clone();
            let mut component = rng.choice(file.components.iter().collect::<Vec<_>>()).unwrap().clone();
            for _ in 0..rng.u32(1..=3) {
                let (at, random) = (rng.usize(..component.bytes.len()), rng.u8(..));
                component.bytes[at] = rng.choice([0, 0xFF, 0x80, random, component.bytes[at] ^ 1]).unwrap();
            }
            let tag = component.tag;
            components.insert(component);
            cap::outline(&components, tag);
            verdicts.insert(use_fully(components, &file.library));
        }
    }
    assert_eq!(verdicts.len(), 4);
}

#[test]
fn no_truncation_is_accepted() {
    let mut rng = Rng::with_seed(2);
    for file in converted() {
        for bytes in [&file.bytes, &file.components.load_file()] {
            for _ in 0..rounds(bytes.len()) / 2 {
                let cut = &bytes[..rng.usize(..bytes.len())];
                assert!(
                    !verify_bytes(cut).is_ok_and(|report| report.verdict == Verdict::Accepted),
                    "{} at {}",
                    file.name,
                    cut.len()
                );
            }
        }
    }
}

#[test]
fn no_change_to_an_archive_alters_what_is_verified() {
    let (mut rng, mut refused) = (Rng::with_seed(3), 0);
    for file in converted() {
        for _ in 0..rounds(file.bytes.len()) / 2 {
            let mut bytes = file.bytes.clone();
            bytes[rng.usize(..file.bytes.len())] ^= rng.u8(1..);
            let Ok(components) = cap::open(&bytes).inspect_err(|_| refused += 1) else { continue };
            assert!(
                components.iter().all(|it| file.components.iter().any(|original| original.bytes == it.bytes))
            );
        }
    }
    assert!(refused > 100);
}

#[test]
fn no_change_to_an_export_file_panics() {
    let (bytes, mut verdicts) = (corpus("caps/bignum-320.exp"), std::collections::BTreeSet::new());
    let mut rng = Rng::with_seed(4);
    for at in 0..bytes.len() {
        assert!(ExportFile::parse(&bytes[..at]).is_err());
        let mut changed = bytes.clone();
        changed[at] ^= 1 << rng.u8(..8);
        let library = program::library_of([&changed[..]]);
        verdicts
            .insert(library.map_or(Verdict::Unreadable, |it| {
                use_fully(base("bigcalc-320.cap").components.clone(), &it)
            }));
    }
    assert_eq!(verdicts.len(), 4);
}

#[test]
fn no_change_to_assembly_panics() {
    let program = base("subroutines-305.cap").package().program.unwrap();
    let (mut rng, mut assembled) = (Rng::with_seed(5), 0);
    for (id, _) in program.bodies() {
        let text = excerpt(&program, id).unwrap();
        let words: Vec<&str> = text.split_inclusive([' ', '\n']).collect();
        for _ in 0..100 {
            let mut changed = words.clone();
            changed[rng.usize(..words.len())] = if rng.bool() { "" } else { words[rng.usize(..words.len())] };
            if let Ok(program) = assemble(&changed.concat(), &Library::default()) {
                cardlab_core::verify::Report::for_program(&program, Vec::new());
                assembled += 1;
            }
        }
    }
    assert!(assembled > 100);
}

fn each_method(mut test: impl FnMut(&MethodVerifier)) {
    let mutants = table("mutants.tsv")
        .into_iter()
        .filter(|row| row["layer"] == "code" && !row["base"].starts_with("heavy"));
    let patched = mutants.step_by(5).chain(table("probes.tsv")).map(|row| mutant(&row));
    for package in converted().iter().map(|file| file.package()).chain(patched) {
        package.verify_with(|verifier| {
            test(verifier);
            Ok(())
        });
    }
}

#[test]
fn the_order_of_the_worklist_changes_neither_verdict_nor_maps() {
    each_method(|verifier| {
        let outcome = |order| {
            let maps = |store: RamStore| {
                verifier.code.labels().map(|label| store.get(label).map(<[Type]>::to_vec)).collect::<Vec<_>>()
            };
            verifier.stack_maps(order).map(maps).map_err(|fault| fault.verdict())
        };
        let first = outcome(Order::First);
        assert!(
            Order::ALL[1..].iter().all(|&order| outcome(order) == first),
            "{}",
            verifier.program.method_path(verifier.id)
        );
    });
}

#[test]
fn inference_climbs_the_lattice_along_edges_of_the_flow_graph() {
    struct Watcher<'a>(&'a MethodVerifier<'a>, FlowGraph, cardlab_core::bytecode::Label);
    impl Observer for Watcher<'_> {
        fn entered(&mut self, label: cardlab_core::bytecode::Label, _: &cardlab_core::verify::Frame) {
            self.2 = label;
        }

        fn merged(&mut self, merge: &Merge) {
            assert!(self.1.successors(self.2).any(|to| to == merge.edge.to));
            for before in merge.old.into_iter().chain([merge.arriving]) {
                assert!(
                    before
                        .iter()
                        .zip(merge.new)
                        .all(|(old, &new)| old.is_below(new, self.0.program) == Ok(true))
                );
            }
        }
    }
    each_method(|verifier| {
        let mut watcher =
            Watcher(verifier, FlowGraph::new(&verifier.code), cardlab_core::bytecode::Label::ENTRY);
        let _ = infer(verifier, &mut RamStore::new(verifier.code.label_count(), Order::Queue), &mut watcher);
    });
}

#[test]
fn merging_is_a_least_upper_bound_that_assignment_respects() {
    let program = base("hierarchy-305.cap").package().program.unwrap();
    let classes = (0..program.classes.len() as u16).map(program::ClassId);
    let mut types: Vec<Type> =
        classes.flat_map(|class| [Type::Class(class), Type::ClassArray(class)]).collect();
    types.extend([
        Type::Top,
        Type::Short,
        Type::IntHigh,
        Type::Null,
        Type::ByteArray,
        Type::ShortArray,
        Type::UninitialisedThis,
    ]);
    let merge = |a: Type, b: Type| a.merge(b, &program).unwrap();
    for &a in &types {
        for &b in &types {
            assert_eq!(merge(a, b), merge(b, a));
            for &c in &types {
                assert_eq!(merge(merge(a, b), c), merge(a, merge(b, c)));
                if c != Type::Top && merge(a, b).is_assignable_to(c, &program) == Ok(true) {
                    assert_eq!(a.is_assignable_to(c, &program), Ok(true), "{a:?} {b:?} {c:?}");
                }
            }
        }
    }
}
