//! The language of Grimaud, Lanet and Vandewalle, "FACADE: a Typed Intermediate Language Dedicated
//! to Smart Cards".
//!
//! [`Program::parse`] reads the text. [`Loader`] takes each method through `infer`, the reduction
//! by [`Liveness`], the encoding and [`check`]. [`Machine`] runs a program, checked or not.

mod card;
mod classes;
mod descriptors;
mod encoding;
mod explain;
mod infer;
mod liveness;
mod loader;
mod machine;
mod parse;
mod primitives;
mod program;
mod rules;
mod table;

pub use card::{CardEvent, CardModel, Checked, Edge, Refusal, check};
pub use classes::{ClassId, Classes, Variable};
pub use descriptors::Descriptors;
pub use encoding::encode_code;
pub use infer::{Inference, InferenceEvent, Inferred, Visit, infer};
pub use liveness::Liveness;
pub use loader::{Loaded, Loader};
pub use machine::{Machine, Snapshot, Stop, Value};
pub use parse::{DECLARATIONS, INSTRUCTIONS};
pub use primitives::built_in_methods;
pub use program::{Instruction, Method, MethodId, Operand, Operation, Pp, Program, Receiver, Signature};
pub use rules::{Breach, Rules};
pub use table::{LabelEntry, LabelTable};
