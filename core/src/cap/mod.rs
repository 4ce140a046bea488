//! CAP files: their containers and their components.

mod aid;
pub mod codes;

pub use aid::Aid;
