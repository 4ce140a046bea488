//! Reads a trace in any of libCacheSim's three forms, or as a textbook writes one: `W A, R B, R C`.
//!
//! Only the ids and the write marks are read. Sizes are ignored, and next accesses are worked out anew.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use cardlab_base::{Diagnostic, Place, Result, limits, text};

use super::{Access, AccessTrace, Form, Id};
use crate::memory::codes::BAD_TRACE;

const RECORD_BYTES: usize = 24;
const ID_HEADINGS: [&str; 13] = [
    "objid", "objectid", "id", "object", "obj", "key", "label", "lbn", "lba", "block", "page", "address",
    "item",
];
const OPERATION_HEADINGS: [&str; 5] = ["op", "operation", "rw", "type", "access"];

/// What to use in place of what the file itself suggests.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    /// The form of the file. With `None` it is told from the contents.
    pub form: Option<Form>,
    /// The CSV column that holds the ids, counted from 1.
    pub id_column: Option<usize>,
}

impl AccessTrace {
    /// Reads a trace file in any form. It fails if the file is too large, compressed or malformed.
    pub fn read(bytes: &[u8], options: ReadOptions) -> Result<Self> {
        text::within_limit("The trace", bytes.len(), limits::ACCESS_TRACE_BYTES, "bytes")?;
        if [&b"\x28\xB5\x2F\xFD"[..], b"\x1F\x8B\x08", b"PK\x03\x04"]
            .iter()
            .any(|magic| bytes.starts_with(magic))
        {
            return Err(Diagnostic::new(BAD_TRACE, "This is a compressed file or an archive, not a trace.")
                .with_hint("If it holds a trace, unpack it first."));
        }
        // No text has a null character, not even in UTF-16. A binary record has several.
        let is_binary = bytes.as_chunks::<2>().0.iter().take(2048).any(|&pair| pair == [0, 0]);
        if options.form.map_or(is_binary, |form| form == Form::OracleGeneral) {
            return read_records(bytes);
        }
        let text = text::decode(bytes)?;
        let text = text::straighten(&text);
        // A title may stand above a table, so the first line alone does not tell.
        let rows = || lines(&text).take(8);
        let delimiter = ['\t', ';', ',', '|'].into_iter().find(|&it| rows().any(|row| row.contains(it)));
        let is_list = |row: &str| {
            row.split([',', ';']).all(|item| item.trim().is_empty() || split_operation(item).is_some())
        };
        // One line is a list, unless it is the header of a table with no rows.
        let is_header = |row: &str| row.split(['\t', ';', ',', '|']).any(is_id_heading);
        let could_be_table = rows().nth(1).is_some() || rows().any(is_header);
        let has_rows = delimiter.is_some() && could_be_table && !rows().all(is_list);
        let is_table = has_rows || options.id_column.is_some();
        if options.form.map_or(is_table, |form| form == Form::Csv) {
            read_table(&text, delimiter.unwrap_or(','), options.id_column)
        } else {
            read_list(&text)
        }
    }

    /// Reads ids that are set apart by commas or lines, each with an optional `R` or `W` in front.
    pub fn from_list(list: &str) -> Result<Self> {
        text::within_limit("The list", list.len(), limits::SOURCE_BYTES, "bytes")?;
        read_list(&text::straighten(&text::tidy(list)))
    }
}

fn read_records(bytes: &[u8]) -> Result<AccessTrace> {
    let (records, rest) = bytes.as_chunks::<RECORD_BYTES>();
    if !rest.is_empty() {
        let message = format!("The last record has {} of its {RECORD_BYTES} bytes.", rest.len());
        return Err(Diagnostic::new(BAD_TRACE, message)
            .at(Place::bytes("oracleGeneral trace", bytes.len() - rest.len()))
            .with_hint("The file is cut off, or it is not a trace."));
    }
    let mut builder = TraceBuilder::default();
    for record in records {
        builder.push_number(u64::from_le_bytes(std::array::from_fn(|at| record[4 + at])), false);
    }
    Ok(builder.finish("oracleGeneral records".into()))
}

fn read_list(text: &str) -> Result<AccessTrace> {
    let mut builder = TraceBuilder::default();
    for (index, line) in lines(text).enumerate() {
        if let Ok(number) = line.parse() {
            builder.push_number(number, false);
            continue;
        }
        if index == 0 && is_id_heading(line) {
            continue;
        }
        for item in line.split([',', ';']).map(str::trim).filter(|item| !item.is_empty()) {
            let (writes, id) = split_operation(item).unwrap_or((false, item));
            if id.contains(char::is_whitespace) {
                return Err(fault(text, item, "This is not one id.").with_hint(
                    "Put one id on each line, with `R` or `W` in front if you like, or use CSV.",
                ));
            }
            builder.push(text, id, writes)?;
        }
    }
    Ok(builder.finish("text".into()))
}

fn read_table(text: &str, delimiter: char, id_column: Option<usize>) -> Result<AccessTrace> {
    let find = |row: &str, names: &[&str]| {
        names.iter().find_map(|&name| cells(row, delimiter).position(|cell| heading(cell) == name))
    };
    // libCacheSim's own converter writes the header as a comment.
    let mut top = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(8);
    let header = top.find(|row| find(row, &ID_HEADINGS).is_some());
    let body = header.map_or(text, |header| &text[offset(text, header) + header.len()..]);
    let is_filled = |row: &&str| cells(row, delimiter).any(|cell| !cell.is_empty());
    let mut rows = lines(body).filter(is_filled).peekable();

    let has_digit = |row: &str| row.contains(|c: char| c.is_ascii_digit());
    let unknown_header = rows.next_if(|row| header.is_none() && !has_digit(row));
    let columns = rows.peek().map_or(0, |row| cells(row, delimiter).filter(|cell| !cell.is_empty()).count());
    let column = match (id_column, header.and_then(|header| find(header, &ID_HEADINGS)), unknown_header) {
        (Some(column), ..) => column.max(1) - 1,
        (None, Some(column), _) => column,
        (None, None, Some(row)) => {
            return Err(fault(text, row, "No column of this header is known to hold the ids.")
                .with_hint("Call that column `obj_id`, or give its number with `--id-column`."));
        }
        // libCacheSim's examples have the time first and then the id.
        (None, None, None) => usize::from(columns > 1),
    };
    let operation = match header.or(unknown_header) {
        Some(header) => find(header, &OPERATION_HEADINGS),
        None => rows.peek().and_then(|row| cells(row, delimiter).position(|cell| is_write(cell).is_some())),
    };

    let mut builder = TraceBuilder::default();
    for row in rows {
        let id = cells(row, delimiter).nth(column).filter(|id| !id.is_empty());
        let id =
            id.ok_or_else(|| fault(text, row, format!("This row has no id in column {}.", column + 1)))?;
        let operation = operation.filter(|&it| it != column).and_then(|it| cells(row, delimiter).nth(it));
        builder.push(text, id, operation.and_then(is_write) == Some(true))?;
    }
    Ok(builder.finish(format!("CSV with the ids in column {}", column + 1)))
}

/// The lines that are not blank, comments, or the fence of a pasted block of code.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let has_content = |line: &&str| match line.as_bytes() {
        [] | [b'`', b'`', b'`', ..] => false,
        [b'#', ..] => is_spreadsheet_error(line),
        _ => true,
    };
    text.split('\n').map(str::trim_ascii).filter(has_content)
}

fn is_spreadsheet_error(cell: &str) -> bool {
    ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"].iter().any(|error| cell.starts_with(error))
}

fn is_id_heading(cell: &str) -> bool {
    ID_HEADINGS.contains(&heading(cell).as_str())
}

/// Slices of the row itself, which a CSV reader would copy: a fault needs its place in the file.
fn cells(row: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let ends_cell = move |c: char| {
        is_quoted ^= c == '"';
        c == delimiter && !is_quoted
    };
    row.split(ends_cell).map(|cell| cell.trim().trim_matches('"').trim())
}

fn heading(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).take(20).flat_map(char::to_lowercase).collect()
}

/// Splits `W A` or `read 7` into whether it writes, and its id.
fn split_operation(item: &str) -> Option<(bool, &str)> {
    let (operation, id) = item.trim().split_once([' ', '\t'])?;
    let id = id.trim();
    if id.contains(char::is_whitespace) {
        return None;
    }
    Some((is_write(operation)?, id))
}

/// Whether the word means a write or a read. It is `None` if it means neither.
fn is_write(operation: &str) -> Option<bool> {
    let is = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(operation));
    if is(&["w", "write", "set", "put", "update"]) {
        Some(true)
    } else if is(&["r", "read", "get"]) {
        Some(false)
    } else {
        None
    }
}

/// Where `part`, which is a slice of `text`, starts in it.
fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

fn fault(text: &str, part: &str, message: impl Into<String>) -> Diagnostic {
    let start = offset(text, part);
    Diagnostic::new(BAD_TRACE, message).at(Place::in_text(text, start..start + part.len()))
}

#[derive(Default)]
struct TraceBuilder<'t> {
    trace: AccessTrace,
    numbers: HashMap<u64, u32, BuildHasherDefault<NumberHasher>>,
    words: HashMap<&'t str, u32>,
}

impl<'t> TraceBuilder<'t> {
    fn push(&mut self, text: &str, id: &'t str, writes: bool) -> Result<()> {
        let id = id.trim_matches('"');
        let hexadecimal = || u64::from_str_radix(id.strip_prefix("0x").or(id.strip_prefix("0X"))?, 16).ok();
        if let Some(number) = id.strip_suffix(".0").unwrap_or(id).parse().ok().or_else(hexadecimal) {
            self.push_number(number, writes);
            return Ok(());
        }
        if id.contains(char::is_control) {
            return Err(fault(text, id, "This id has a control character, so the file is hardly a trace."));
        }
        if is_spreadsheet_error(id) {
            return Err(fault(text, id, "This is a spreadsheet's error, and no id."));
        }
        if id.contains("E+") && id.parse::<f64>().is_ok() {
            return Err(fault(
                text,
                id,
                "A spreadsheet has rounded this id, so different ids may have become one.",
            )
            .with_hint("Format the column as text, and save the file again."));
        }
        let object = *self.words.entry(id).or_insert_with(|| self.trace.add(Id::Word(id.into())));
        self.trace.accesses.push(Access { object, writes });
        Ok(())
    }

    #[inline]
    fn push_number(&mut self, id: u64, writes: bool) {
        let object = *self.numbers.entry(id).or_insert_with(|| self.trace.add(Id::Number(id)));
        self.trace.accesses.push(Access { object, writes });
    }

    fn finish(self, source: String) -> AccessTrace {
        AccessTrace { source, ..self.trace }
    }
}

impl AccessTrace {
    fn add(&mut self, id: Id) -> u32 {
        self.ids.push(id);
        self.ids.len() as u32 - 1
    }
}

/// Hashes a number with two folded multiplications. The standard hash would take most of a replay's time.
#[derive(Default)]
struct NumberHasher(u64);

impl Hasher for NumberHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    fn write_u64(&mut self, number: u64) {
        let fold = |value: u64| {
            let product = u128::from(value) * 0x9E37_79B9_7F4A_7C15;
            product as u64 ^ (product >> 64) as u64
        };
        self.0 = fold(fold(self.0 ^ number));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
