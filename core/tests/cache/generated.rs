//! Random methods with tangled control flow, whose maps change many times.

use cardlab_core::verify::Package;
use fastrand::Rng;

const CLASSES: &str = "
.class Shape | .class Circle extends Shape | .class Ring extends Circle | .class Square extends Shape
.class Test | .method static void run(short n, Ring ring, Circle circle, Square square, byte[] data)
.stack 2 | .locals 4
";

/// Most are accepted. A few read a local that has become unusable.
pub fn method(rng: &mut Rng) -> Package {
    let labels = rng.u32(2..24);
    let mut source = CLASSES.to_owned();
    if rng.u32(..4) == 0 {
        source += &format!(".catch any from L0 to L{} using Caught\n", rng.u32(1..labels));
    }
    for label in 0..labels {
        source += &format!("L{label}: nop\n");
        for _ in 0..rng.u32(..3) {
            let local = rng.u32(5..9);
            source += &match rng.u32(..40) {
                0 => format!("sload {local} | pop\n"),
                1..8 => format!("sconst_0 | sstore {local}\n"),
                8..16 => format!("aconst_null | astore {local}\n"),
                _ => format!("aload {} | astore {local}\n", rng.u32(1..5)),
            };
        }
        let [a, b, c] = [(); 3].map(|()| rng.u32(..=labels));
        source += &match rng.u32(..10) {
            0 => format!("goto_w L{a}\n"),
            1 => format!("sload n | slookupswitch 1: L{a}, 2: L{b}, default: L{c}\n"),
            2 => String::new(),
            _ => format!("sload n | ifeq_w L{a}\n"),
        };
    }
    crate::assembled(&format!("{source}L{labels}: return\nCaught: astore 5 | goto_w L{}", rng.u32(..=labels)))
}
