//! Time and memory of the verifier at the usual size and at ten times that, on ordinary code.

use std::time::Duration;

use cardlab_core::Verdict;
use cardlab_core::bytecode::assemble;
use cardlab_core::export::Library;
use cardlab_core::verify::Report;
use cpu_time::ThreadTime;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    println!("# Ten times the code\n");
    compare("more methods", program(50, 4), program(500, 4));
    compare("longer methods", program(1, 60), program(1, 600));
}

fn compare(name: &str, usual: String, tenfold: String) {
    let [(time, bytes), (long_time, long_bytes)] = [usual, tenfold].map(|source| measure(&source));
    let (slower, larger) = (long_time.div_duration_f64(time), long_bytes as f64 / bytes as f64);
    println!("{name:16} time {time:.1?} to {long_time:.1?}, {slower:.1}×");
    println!("{:16} heap {bytes} to {long_bytes} bytes, {larger:.1}×", "");
}

/// The median time of checking every method, and the most heap that it takes besides the program.
fn measure(source: &str) -> (Duration, usize) {
    let program = assemble(source, &Library::default()).expect("the source assembles");
    let mut times = Vec::with_capacity(201);
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    while times.len() < 201 {
        let start = ThreadTime::now();
        assert_eq!(Report::for_program(&program, Vec::new()).verdict, Verdict::Accepted);
        times.push(start.elapsed());
    }
    let peak = HEAP.peak_usage() - before;
    times.sort_unstable();
    (times[times.len() / 2], peak)
}

/// Each stretch is a loop with a branch, a call and a local whose type widens, so it takes two passes.
fn program(methods: usize, stretches: usize) -> String {
    let stretch = |n: usize| {
        format!(
            "aconst_null \n astore_2 \n sconst_0 \n sstore_1
             Loop{n}: sload_1 \n aload_0 \n arraylength \n if_scmpge Done{n}
             aload_0 \n sload_1 \n baload \n ifeq Next{n}
             aload_0 \n sload_1 \n sspush {n} \n invokestatic Util.setShort \n pop
             aload_0 \n astore_2
             Next{n}: sinc 1 1 \n goto Loop{n}
             Done{n}: nop \n"
        )
    };
    let body: String = (0..stretches).map(stretch).collect();
    let method = |n: usize| {
        let class = if n.is_multiple_of(25) { format!(".class Part{n}\n") } else { String::new() };
        format!("{class}.method static void work{n}(byte[] data)\n{body}return\n")
    };
    (0..methods).map(method).collect()
}
