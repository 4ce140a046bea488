//! What must hold for any program and any table. Each test also counts its interesting cases, so that
//! it cannot pass by meeting none.

use cardlab_core::proof::facade::*;
use fastrand::Rng;

use crate::{generated, load};

fn for_programs(count: u64, mut test: impl FnMut(&Program, MethodId, &str, &mut Rng)) {
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let source = generated::program(&mut rng);
        let program = Program::parse(&source).unwrap();
        test(&program, MethodId(program.methods.len() - 1), &source, &mut rng);
    }
}

/// A loader whose card holds every method before `id`.
fn loader_before(program: &Program, id: MethodId) -> Loader<'_> {
    let mut loader = Loader::new(program);
    for earlier in (0..id.0).map(MethodId) {
        let loaded = loader.examine(earlier, |_| {}).unwrap();
        loader.install(earlier, &loaded);
    }
    loader
}

fn faults(program: &Program, id: MethodId) -> bool {
    let mut machine = Machine::new(program, id);
    machine.run_to(200);
    matches!(machine.stop, Some(Stop::TypeFault(_)))
}

fn tamper(program: &Program, id: MethodId, table: &mut LabelTable, rng: &mut Rng) {
    let classes: Vec<_> = program.classes.ids().collect();
    let likely = [ClassId::INT, ClassId::BOOL, ClassId::INT_ARRAY, program.classes.find("B").unwrap()];
    for entry in &mut table.entries {
        match rng.u32(..4) {
            0 => entry.types[rng.usize(..4)] = *rng.choice(&classes).unwrap(),
            1 => entry.types = likely.to_vec(),
            _ => {}
        }
    }
    if rng.u32(..4) == 0 {
        let pp = Pp(rng.u32(0..=program.method(id).code.len() as u32 + 1));
        table.set(pp, rng.bool().then(|| likely.to_vec()));
    }
}

#[test]
fn what_the_card_accepts_never_faults_whatever_the_table() {
    let (mut accepted_forgeries, mut faulty, mut cheated) = (0, 0, [0, 0]);
    for_programs(1500, |program, id, source, rng| {
        let faults = faults(program, id);
        faulty += usize::from(faults);
        let loader = loader_before(program, id);
        let rules = loader.rules(id);
        let honest = infer(&rules, Inference::Worklist, &mut 0, &mut |_| {}).unwrap().table;
        for attempt in 0..8 {
            let mut table = honest.clone();
            if attempt > 0 {
                tamper(program, id, &mut table, rng);
            }
            let accepts = |card| check(&rules, card, &table.encode(), &mut |_| {}).refusal.is_none();
            if accepts(CardModel::Sound) {
                assert!(!faults, "{source}\n{table:?}");
                accepted_forgeries += usize::from(table != honest);
            } else if faults {
                cheated[0] += usize::from(accepts(CardModel::JumpsOnly));
                cheated[1] += usize::from(accepts(CardModel::Figure5));
            }
        }
    });
    assert!(accepted_forgeries > 100 && faulty > 300, "{accepted_forgeries} {faulty}");
    assert!(
        cheated[0] > 0 && cheated[1] > cheated[0],
        "the same search must break the unsound cards: {cheated:?}"
    );
}

#[test]
fn the_card_accepts_just_what_inference_accepts_with_its_table_reduced_or_not() {
    let (mut accepted, mut shortened) = (0, 0);
    for_programs(1000, |program, id, source, _| {
        let mut loader = loader_before(program, id);
        let mut tables = Vec::new();
        for (inference, reduce) in
            [(Inference::Paths, true), (Inference::Paths, false), (Inference::Worklist, false)]
        {
            (loader.inference, loader.reduce) = (inference, reduce);
            let loaded = loader.examine(id, |_| {}).unwrap();
            assert_eq!(loaded.inferred.breach.is_none(), loaded.checked.refusal.is_none(), "{source}");
            tables.extend(loaded.checked.refusal.is_none().then_some(loaded.sent));
        }
        if !tables.is_empty() {
            assert_eq!(tables[1], tables[2], "{source}");
            accepted += 1;
            shortened += usize::from(tables[0].encode().len() < tables[1].encode().len());
        }
    });
    assert!(accepted > 150 && shortened > 100, "{accepted} {shortened}");
}

#[test]
fn the_card_visits_each_instruction_once_and_in_order() {
    for_programs(500, |program, id, source, rng| {
        let mut loader = loader_before(program, id);
        let forged = rng.bool();
        let loaded = loader
            .examine(id, |table| {
                if forged {
                    tamper(program, id, table, rng)
                }
            })
            .unwrap();
        let mut visited = Vec::new();
        let checked = check(&loader.rules(id), CardModel::Sound, &loaded.sent.encode(), &mut |event| {
            if let CardEvent::Reached { pp, .. } = event {
                visited.push(pp);
            }
        });
        let expected = if checked.refusal.is_none() { usize::MAX } else { checked.steps };
        assert_eq!(visited, program.method(id).pps().take(expected).collect::<Vec<_>>(), "{source}");
    });
}

#[test]
fn tables_survive_encoding_and_damaged_bytes_never_let_a_fault_through() {
    for_programs(300, |program, id, source, rng| {
        let table = load(program, CardModel::Sound, |_, _| {}).remove(id.0).0.sent;
        let bytes = table.encode();
        assert_eq!(LabelTable::decode(&bytes, 4), Some(table));
        let loader = loader_before(program, id);
        let accepts =
            |bytes: &[u8]| check(&loader.rules(id), CardModel::Sound, bytes, &mut |_| {}).refusal.is_none();
        for at in 0..bytes.len() {
            assert!(!accepts(&bytes[..at]), "{source}");
            let mut changed = bytes.clone();
            changed[at] = rng.u8(..);
            assert!(!(accepts(&changed) && faults(program, id)), "{source}");
        }
    });
}

#[test]
fn no_change_to_the_text_panics() {
    let mut parsed = 0;
    for_programs(400, |_, _, source, rng| {
        let mut words: Vec<_> = source.split_inclusive([' ', '\n']).collect();
        let (a, b) = (rng.usize(..words.len()), rng.usize(..words.len()));
        words[a] = words[b];
        let Ok(program) = Program::parse(&words.concat()) else { return };
        let accepted = load(&program, CardModel::Sound, |_, _| {}).iter().all(|(_, reason)| reason.is_none());
        let any_faults = (0..program.methods.len()).any(|index| faults(&program, MethodId(index)));
        assert!(!(accepted && any_faults));
        parsed += 1;
    });
    assert!(parsed > 20, "{parsed}");
}

#[test]
fn exponentially_many_paths_are_left_to_the_worklist() {
    let diamond = |n| format!("JumpIf c, L{n}\nInvoke t{n}, 0, likeIt\nL{n}: ");
    let tmps: String = (0..40).map(|n| format!(" t{n}")).collect();
    let source = format!("method m(c: Bool)\ntmp{tmps}\n{}Return", (0..40).map(diamond).collect::<String>());
    let (loaded, reason) = load(&Program::parse(&source).unwrap(), CardModel::Sound, |_, _| {}).remove(0);
    assert!(reason.is_none() && loaded.inferred.steps < 2 * cardlab_core::limits::FACADE_PATH_STEPS);
    assert_eq!(loaded.checked.steps, 81);
}
