//! Java Card bytecode on screen, for every lab that shows it: methods, listings, flow graphs and types.
//!
//! For linked highlighting an instruction is `pc-12`, a label `label-3` and a cell of a frame `cell-2`.

mod cells;
mod code;
mod listing;
mod methods;
mod syntax;

pub use cells::TypeCell;
pub use code::MethodCode;
pub use listing::{CodeListing, opcode_help};
pub use methods::MethodList;
pub use syntax::{ASSEMBLY, assembly_completions, assembly_help};
