//! Assembly, the verifier on whatever assembles, and the way back to text.

#![no_main]

use cardlab_core::bytecode::{Disassembler, assemble, assemble_body};
use cardlab_core::export::Library;
use cardlab_core::verify::{MethodVerifier, Order};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(program) = assemble(text, &Library::default()) else { return };
    let mut copy = program.clone();
    for (id, body) in program.bodies() {
        if let Ok(verifier) = MethodVerifier::new(&program, id) {
            let verdict = |order| verifier.stack_maps(order).err().map(|fault| fault.verdict());
            assert_eq!(verdict(Order::First), verdict(Order::Stack));
        }
        if assemble_body(&mut copy, id, &Disassembler::new(&program).listing(body).assembly()).is_ok() {
            assert_eq!(copy[id].body.as_ref().map(|body| body.code.len()), Some(body.code.len()));
        }
    }
});
