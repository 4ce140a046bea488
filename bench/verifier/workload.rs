//! The same work for the processor and for WebAssembly, where a program can read no files.

use cardlab_core::{Verdict, Verifier};

const ROUNDS: usize = 200;
const FILES: [&[u8]; 5] = [
    include_bytes!("../../tests/corpus/caps/wallet-305.cap"),
    include_bytes!("../../tests/corpus/caps/hierarchy-305.cap"),
    include_bytes!("../../tests/corpus/caps/subroutines-305.cap"),
    include_bytes!("../../tests/corpus/caps/wide-305.cap"),
    include_bytes!("../../tests/corpus/caps/heavy-305.cap"),
];

fn main() {
    let verifier = Verifier::new();
    for file in FILES.into_iter().cycle().take(ROUNDS * FILES.len()) {
        assert_eq!(verifier.verify(std::hint::black_box(file)).verdict, Verdict::Accepted);
    }
}
