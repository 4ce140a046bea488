use std::collections::BTreeSet;

use cardlab_core::Verdict;
use cardlab_core::memory::{self, Codec, Encoding, PolicyName, Scope, Settings};
use cardlab_core::verify::{MethodVerifier, Type};

use crate::support::base;
use crate::{assembled, assert_says, largest, methods, recorded, under};

#[test]
fn every_type_has_a_code_of_its_own_that_no_erased_cell_has() {
    for name in ["hierarchy-305.cap", "subroutines-222.cap"] {
        let package = base(name).package();
        for id in methods(&package) {
            let verifier = MethodVerifier::new(package.program.as_ref().unwrap(), id).unwrap();
            for (encoding, bytes) in [(Encoding::And, 2), (Encoding::And, 4), (Encoding::Plain, 2)] {
                let (codec, mut seen) = (Codec::new(&verifier, encoding, bytes), BTreeSet::new());
                for cell in codec.types() {
                    let code = codec.encode(cell).unwrap();
                    assert!(seen.insert(code) && u64::from(code) < (1 << (8 * bytes)) - 1);
                    assert_eq!(codec.decode(code), Some(cell));
                }
            }
        }
    }
}

/// Two different numbers are outside the rule: loaded classes, objects under construction, return addresses.
#[test]
fn a_merge_is_an_and_for_every_pair_that_the_encoding_covers() {
    let package = base("hierarchy-305.cap").package();
    let program = package.program.as_ref().unwrap();
    let verifier = MethodVerifier::new(program, largest(&package)).unwrap();
    let codec = Codec::new(&verifier, Encoding::And, 2);
    let code = |cell| codec.encode(cell).unwrap();
    let has_number = |cell| match cell {
        Type::Class(class) | Type::ClassArray(class) => class != program.object,
        _ => cell.is_uninitialised() || matches!(cell, Type::ReturnAddress(_)),
    };
    let is_outside = |a: Type, b: Type| {
        let null_with_no_reference = [a, b].contains(&Type::Null) && !(a.is_reference() && b.is_reference());
        a != b
            && (has_number(a) && has_number(b) || null_with_no_reference && (has_number(a) || has_number(b)))
    };
    let mut covered = 0;
    for a in codec.types() {
        assert_eq!(0xFFFF & code(a), code(a), "the first map of a label needs no erase");
        for b in codec.types() {
            let merged = code(a.merge(b, program).unwrap());
            if !is_outside(a, b) {
                assert_eq!(merged, code(a) & code(b), "{a:?} ⊔ {b:?}");
                covered += 1;
            } else if [code(Type::Top), code(Type::Class(program.object))].contains(&merged) {
                assert_eq!(merged & !code(a), 0, "{a:?} ⊔ {b:?} must only clear bits");
            }
        }
    }
    assert!(covered > 500, "{covered}");
}

const SHAPES: &str = ".class Shape | .class Circle extends Shape | .class Square extends Shape | .class Test
    .method static void run(short n, Circle circle, Square square) | .stack 1 | .locals 1 |";

/// Both paths reach `Join`, so its map is written twice.
fn erases(first: &str, second: &str, encoding: Encoding) -> u64 {
    let package = assembled(&format!("{SHAPES} {first} | sload n | ifeq Join | {second} | Join: return"));
    let settings = Settings { encoding, ..under(PolicyName::NoCache, 100) };
    let counts = recorded(&package, largest(&package), &settings).0.counts;
    assert_eq!(counts.page_writes, 2);
    counts.page_erases
}

#[test]
fn only_a_merge_of_two_classes_needs_an_erase() {
    let [short, null, circle, square] = [
        "sconst_0 | sstore 3",
        "aconst_null | astore 3",
        "aload circle | astore 3",
        "aload square | astore 3",
    ];
    assert_eq!([Encoding::And, Encoding::Plain].map(|it| erases(short, null, it)), [0, 1]);
    assert_eq!([Encoding::And, Encoding::Plain].map(|it| erases(null, circle, it)), [0, 1]);
    assert_eq!(erases(circle, square, Encoding::And), 1);
}

#[test]
fn unifications_of_two_classes_are_counted() {
    let package = assembled(&format!(
        "{SHAPES} aload circle | astore 3 | sload n | ifeq Join | aload square | astore 3 | Join: return"
    ));
    let counts = memory::cost(&package, Scope::File, &Settings::default()).counts;
    assert_eq!([counts.unifications, counts.class_unifications, counts.complex_unifications], [4, 1, 1]);
}

#[test]
fn a_type_that_does_not_fit_is_never_stored_as_another() {
    let classes: String = (0..300).map(|number| format!(".class C{number} |")).collect();
    let package = assembled(&format!(
        "{classes} .method static void run(C299 last) | L: aload last | ifnull L | return"
    ));
    for &encoding in Encoding::ALL {
        let cost = |type_bytes| {
            memory::cost(&package, Scope::File, &Settings { encoding, type_bytes, ..Settings::default() })
        };
        assert_eq!([cost(1).verdict, cost(2).verdict], [Verdict::Undecided, Verdict::Accepted]);
        assert_says(&cost(1).diagnostics[0], "type-too-wide", "8 bits");
    }
}
