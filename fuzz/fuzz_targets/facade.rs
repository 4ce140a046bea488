//! FACADE source, and after a zero byte the label table that a cheat sends for its first method.

#![no_main]

use cardlab_core::proof::facade::{CardModel, Loader, Machine, MethodId, Program, Stop, check};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (source, table) = bytes.split_at(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
    let Ok(program) = Program::parse(&String::from_utf8_lossy(source)) else { return };
    let mut loader = Loader::new(&program);
    let table = table.get(1..).unwrap_or_default();
    let forged = check(&loader.rules(MethodId(0)), CardModel::Sound, table, &mut |_| {});
    for id in (0..program.methods.len()).map(MethodId) {
        let Ok(loaded) = loader.examine(id, |_| {}) else { return };
        assert!(loaded.inferred.breach.is_some() || loaded.checked.refusal.is_none());
        let is_forged = id == MethodId(0) && forged.refusal.is_none() && program.methods.len() == 1;
        if let Some(refusal) = loaded.checked.refusal.as_ref().filter(|_| !is_forged) {
            loader.rules(id).explain_refusal(refusal);
            return;
        }
        loader.install(id, &loaded);
    }
    let mut machine = Machine::new(&program, MethodId(program.methods.len() - 1));
    machine.run_to(500);
    assert!(!matches!(machine.stop, Some(Stop::TypeFault(_))), "{:?}", machine.stop);
});
