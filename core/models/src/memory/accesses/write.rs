//! Writes the three forms that libCacheSim reads. Every object has size 1, so that its cache size is a
//! number of slots.

use super::{Access, NEVER, next_uses};
use crate::memory::settings::choices;

choices! {
    /// A form of trace file.
    Form, "a form of trace" {
        /// One id a line.
        Text = "text" | "txt",
        /// A header, and then time, id, size and `read` or `write` on each line.
        Csv = "csv",
        /// Packed little-endian records of u32 time, u64 id, u32 size and i64 next access.
        OracleGeneral = "oracle-general" | "oraclegeneral" | "binary" | "bin",
    }
}

impl Form {
    /// What the name of such a file ends in, with no leading dot.
    pub fn extension(self) -> &'static str {
        ["txt", "csv", "oracleGeneral.bin"][self as usize]
    }

    /// The form that a file's name suggests.
    pub fn of_file(name: &str) -> Self {
        match name.to_lowercase().rsplit('.').next() {
            Some("csv") => Self::Csv,
            Some("bin" | "oraclegeneral") => Self::OracleGeneral,
            _ => Self::Text,
        }
    }
}

/// The bytes of a trace file with these requests. Times count from 1.
pub fn write(accesses: &[Access], form: Form) -> Vec<u8> {
    let mut bytes = Vec::new();
    if form == Form::Csv {
        bytes.extend(b"time,obj_id,obj_size,op\n");
    }
    for ((&Access { object, writes }, next), time) in accesses.iter().zip(next_uses(accesses)).zip(1_u32..) {
        match form {
            Form::Text => bytes.extend(format!("{object}\n").bytes()),
            Form::Csv => {
                bytes.extend(format!("{time},{object},1,{}\n", if writes { "write" } else { "read" }).bytes())
            }
            Form::OracleGeneral => {
                bytes.extend(time.to_le_bytes());
                bytes.extend(u64::from(object).to_le_bytes());
                bytes.extend(1_u32.to_le_bytes());
                bytes.extend(if next == NEVER { -1 } else { i64::from(next) + 1 }.to_le_bytes());
            }
        }
    }
    bytes
}
