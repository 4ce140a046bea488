//! The assembler.
//!
//! ```text
//! .ints off                                  // optional: refuse ints, as a small card does
//! .interface Drawable
//! .method void draw()
//! .class abstract Shape                      // extends Object unless it says otherwise
//! .class Circle extends Shape implements Drawable
//! .field private short radius
//! .method public short sum(byte[] data, short n)
//!       .stack 3                             // 16 unless given
//!       .locals 1                            // besides the arguments; as many as are used unless given
//!       .catch ISOException from L0 to L1 using L2        // or `.catch any ...`
//! L0:   aload_1
//!       sload n                              // a parameter's name stands for its local
//!       baload
//! L1:   sreturn
//! L2:   invokevirtual ISOException.getReason // the types are needed only to choose among overloads
//!       sreturn
//! .end                                       // optional
//! ```
//!
//! Code before any `.class` is in a class `Demo`, and code before any `.method` is in `static void
//! run()`. A method with no instructions is only declared. A class with no constructor gets
//! `<init>()`. Any class of a known package can be named, with or without its package.
//!
//! A switch is `slookupswitch 1: L1, 5: L2, default: L3`, and a line that ends with a comma goes on.
//! `L1+1` is a byte past a label, `#7` is entry 7 of the constant pool, and `.byte 0xFE` is a raw
//! byte: broken code must be writable too. Comments start with `//` or `;`. An offset in front of an
//! instruction, as in a listing, is passed over.

mod body;
mod constants;
mod declarations;
mod excerpt;
mod lines;
mod operands;

use cardlab_base::Diagnostic;
pub use excerpt::excerpt;

use crate::export::Library;
use crate::program::{MethodId, Program};

/// More errors than this would not be read.
const ERRORS_REPORTED: usize = 20;

/// Assembles a whole program. An `Err` has at least one diagnostic, in the order of the text.
pub fn assemble(text: &str, library: &Library) -> Result<Program, Vec<Diagnostic>> {
    let text = lines::prepare(text).map_err(|error| vec![error])?;
    let mut program = Program::blank(library).map_err(|error| vec![error])?;
    let lines = lines::split(&text);
    let methods = declarations::declare(&mut program, &lines).map_err(|error| vec![error])?;
    let mut names = constants::ConstantIndexes::new(&program);
    let mut errors = Vec::new();
    for method in methods.iter().filter(|method| !method.lines.is_empty()) {
        match body::assemble(&mut program, &mut names, method) {
            Ok(body) => program[method.id].body = Some(body),
            Err(more) => errors.extend(more),
        }
        if errors.len() >= ERRORS_REPORTED {
            break;
        }
    }
    if errors.is_empty() && program.bodies().next().is_none() {
        errors.push(lines::syntax(
            lines::START,
            "There is no code yet. Write an instruction, such as `return`.",
        ));
    }
    if errors.is_empty() { Ok(program) } else { Err(errors) }
}

/// Replaces the code of one method by `text`, which has no `.method` line. Constants that the pool
/// lacks are added to it. After an error the method is as it was.
pub fn assemble_body(program: &mut Program, id: MethodId, text: &str) -> Result<(), Vec<Diagnostic>> {
    let text = lines::prepare(text).map_err(|error| vec![error])?;
    let lines = lines::split(&text);
    let method =
        declarations::MethodText { id, heading: lines::START, parameters: Vec::new(), lines: &lines };
    let body = body::assemble(program, &mut constants::ConstantIndexes::new(program), &method)?;
    program[id].body = Some(body);
    Ok(())
}
