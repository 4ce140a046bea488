//! A certificate as a file: `CP`, the format, two checksums, and each method's table in turn.

use cardlab_base::text::within_limit;
use cardlab_base::{Diagnostic, Place, Result, limits};
use cardlab_verify::MethodVerifier;

use super::StackMaps;
use super::table::{Table, write_table};
use super::types::TypeReader;
use crate::bits::{BitWriter, CheckedBitReader};
use crate::proof::codes;

const MAGIC: [u8; 2] = *b"CP";
const FORMAT: u8 = 1;
/// The bytes before the tables: two of magic, one of format and five of checksums.
pub const HEADER_BYTES: usize = 8;

/// Puts the header before `tables`. The CRC-32 of the load file and the tables binds them together.
/// One byte of the tables' own CRC-32 then says which of the two has changed.
pub fn seal(tables: &[u8], load_file: &[u8]) -> Vec<u8> {
    let mut both = crc32fast::Hasher::new();
    both.update(load_file);
    both.update(tables);
    let both = both.finalize().to_be_bytes();
    [&MAGIC[..], &[FORMAT], &both, &[own_checksum(&both, tables)], tables].concat()
}

fn own_checksum(binding: &[u8], tables: &[u8]) -> u8 {
    crc32fast::hash(&[binding, tables].concat()) as u8
}

/// Builds a certificate, one method at a time.
#[derive(Default)]
pub struct Writer(BitWriter);

impl Writer {
    /// Appends a method's table, and gives the bits that it takes. Methods are added in the order of the
    /// Descriptor.
    pub fn add(&mut self, verifier: &MethodVerifier, maps: &StackMaps) -> usize {
        let before = self.0.length();
        write_table(&mut self.0, verifier, maps);
        self.0.length() - before
    }

    /// The bytes of the whole certificate, bound to `load_file`.
    pub fn finish(self, load_file: &[u8]) -> Vec<u8> {
        seal(&self.0.into_bytes(), load_file)
    }
}

pub(super) struct Reader<'a> {
    bits: CheckedBitReader<'a>,
    types: TypeReader,
}

impl<'a> Reader<'a> {
    pub fn open(bytes: &'a [u8], load_file: &[u8]) -> Result<Self> {
        within_limit("The certificate", bytes.len(), limits::PROOF_BYTES, "bytes")?;
        let remake = "Make a new one with `cardlab proof make`.";
        let fail =
            |code, at, message: &str| Err(Diagnostic::new(code, message).at(place(at)).with_hint(remake));
        if !bytes.starts_with(&MAGIC) {
            let message =
                if bytes.is_empty() { "The certificate is empty." } else { "This is not a certificate." };
            let hint = "A certificate is what `cardlab proof make` writes. Give the CAP file first, and \
                        the certificate second.";
            return Err(Diagnostic::new(codes::PROOF_FORMAT, message).at(place(0)).with_hint(hint));
        }
        if let Some(format) = bytes.get(2).filter(|&&format| format != FORMAT) {
            let message =
                format!("The certificate has format {format}, and this release reads format {FORMAT}.");
            return fail(codes::PROOF_FORMAT, 2, &message);
        }
        let Some(([_, _, _, binding @ .., own], tables)) = bytes.split_first_chunk::<HEADER_BYTES>() else {
            return fail(codes::PROOF_DAMAGED, bytes.len(), "The certificate is cut off in its header.");
        };
        if *own != own_checksum(binding, tables) {
            return fail(
                codes::PROOF_DAMAGED,
                7,
                "The certificate was changed or cut off after it was made.",
            );
        }
        if seal(tables, load_file) != bytes {
            return fail(
                codes::PROOF_FOREIGN,
                3,
                "The certificate was made for another file, or another build of it.",
            );
        }
        Ok(Self { bits: CheckedBitReader::new(bytes, 8 * HEADER_BYTES), types: TypeReader::default() })
    }

    /// Each package numbers its classes afresh.
    pub fn start_package(&mut self) {
        self.types = TypeReader::default();
    }

    /// The table of the next method.
    pub fn table(&mut self, verifier: &MethodVerifier) -> Result<Table<'a>> {
        Table::read(&mut self.bits, &mut self.types, verifier).ok_or_else(|| {
            let method = verifier.program.method_path(verifier.id);
            self.damaged(format!("The certificate's table for {method} does not fit that method."))
        })
    }

    /// After the last table there may only be zeros, up to the end of a byte.
    pub fn finish(mut self) -> Result<()> {
        let left = self.bits.remaining();
        let error = self.damaged("The certificate goes on after the last method.".to_owned());
        if left < 8 && self.bits.bits(left) == Some(0) { Ok(()) } else { Err(error) }
    }

    fn damaged(&self, message: String) -> Diagnostic {
        Diagnostic::new(codes::PROOF_DAMAGED, message).at(place(self.bits.position() / 8))
    }
}

fn place(offset: usize) -> Place {
    Place::bytes("certificate", offset)
}
