//! One method's part of a certificate: a legend, then one row of bits for each label.
//!
//! The legend lists the stacks that occur, and for each local the types that it has. A row picks one
//! from each list, so a local with a single type takes no bits at all. The rows are equally wide, so a
//! card reads any of them where it lies, with nothing to unpack.

use std::collections::BTreeSet;

use cardlab_cap::bytecode::Label;
use cardlab_verify::{MethodVerifier, Type};

use super::types::{TypeReader, write_type};
use super::{Claims, StackMaps};
use crate::bits::{BitWriter, CheckedBitReader, bits_for};

pub(super) fn write_table(out: &mut BitWriter, verifier: &MethodVerifier, maps: &StackMaps) {
    let (program, entry) = (verifier.program, verifier.entry_frame());
    let locals = entry.locals().len();
    let rows: Vec<Option<&[Type]>> = StackMaps::labels(verifier).map(|label| maps.get(label)).collect();
    if rows.is_empty() {
        return;
    }
    // `None`, for a label with no map, sorts first; and so does ⊤.
    let stacks = distinct(rows.iter().map(|row| row.map(|map| &map[locals..])));
    out.bit(stacks[0].is_none());
    out.number(stacks.iter().flatten().count());
    for stack in stacks.iter().flatten() {
        out.number(stack.len());
        for &cell in *stack {
            write_type(out, program, cell, Type::Class(program.throwable));
        }
    }
    let columns: Vec<_> =
        (0..locals).map(|local| distinct(rows.iter().flatten().map(|map| map[local]))).collect();
    for (column, &at_entry) in columns.iter().zip(entry.locals()) {
        let is_unchanged = column.iter().all(|&cell| cell == at_entry);
        out.bit(!is_unchanged);
        if !is_unchanged {
            let usable = column.strip_prefix(&[Type::Top]).unwrap_or(column);
            out.bit(usable.len() < column.len());
            out.number(usable.len());
            for &cell in usable {
                write_type(out, program, cell, at_entry);
            }
        }
    }
    for row in rows {
        write_choice(out, &stacks, Some(row.map(|map| &map[locals..])));
        for (local, column) in columns.iter().enumerate() {
            write_choice(out, column, row.map(|map| map[local]));
        }
    }
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Writes the index of `chosen` among the sorted `choices`. A label with no map chooses nothing, and has 0.
fn write_choice<T: Ord>(out: &mut BitWriter, choices: &[T], chosen: Option<T>) {
    let index = chosen.map_or(Ok(0), |chosen| choices.binary_search(&chosen));
    debug_assert!(index.is_ok(), "the legend lists all that the rows choose");
    out.bits(bits_for(choices.len()), index.unwrap_or(0));
}

/// A method's table, with its legend read and its rows left in place.
#[derive(Clone, Debug)]
pub(super) struct Table<'a> {
    stacks: Vec<Option<Vec<Type>>>,
    /// The locals of a row that makes no choice, and then the choices of those that have any.
    fixed: Vec<Type>,
    columns: Vec<(usize, Vec<Type>)>,
    rows: CheckedBitReader<'a>,
    row_width: usize,
    first_label: usize,
}

impl<'a> Table<'a> {
    /// `None` if the bits are cut off, or could not be a table of this method.
    pub(super) fn read(
        bits: &mut CheckedBitReader<'a>,
        types: &mut TypeReader,
        verifier: &MethodVerifier,
    ) -> Option<Self> {
        let (program, labels) = (verifier.program, StackMaps::labels(verifier).count());
        let first_label = verifier.code.label_count() - labels;
        let fixed = verifier.entry_frame().locals().to_vec();
        let mut table =
            Self { stacks: vec![], fixed, columns: vec![], rows: *bits, row_width: 0, first_label };
        if labels == 0 {
            return Some(table);
        }
        let mut read_types = |bits: &mut CheckedBitReader, most: usize, usual: Type| -> Option<Vec<Type>> {
            let count = bits.number().filter(|&count| count <= most)?;
            (0..count).map(|_| types.read(bits, program, usual)).collect()
        };
        let has_unreached_label = bits.bit()?;
        if has_unreached_label {
            table.stacks.push(None);
        }
        let stack_count = bits.number().filter(|&count| count <= labels)?;
        for _ in 0..stack_count {
            let stack = read_types(bits, verifier.body().max_stack.into(), Type::Class(program.throwable))?;
            table.stacks.push(Some(stack));
        }
        for (local, fixed) in table.fixed.iter_mut().enumerate() {
            let differs_from_entry = bits.bit()?;
            if !differs_from_entry {
                continue;
            }
            let has_top = bits.bit()?;
            let mut column = if has_top { vec![Type::Top] } else { Vec::new() };
            column.extend(read_types(bits, labels, *fixed)?);
            *fixed = *column.first()?;
            if column.len() > 1 {
                table.columns.push((local, column));
            }
        }
        let choices = || std::iter::once(table.stacks.len()).chain(table.columns.iter().map(|it| it.1.len()));
        table.row_width = choices().map(bits_for).sum();
        table.rows = *bits;
        for _ in 0..labels {
            for count in choices() {
                if bits.bits(bits_for(count))? >= count {
                    return None;
                }
            }
        }
        Some(table)
    }

    /// The types that a card keeps in RAM to read the rows.
    pub fn legend_types(&self) -> usize {
        let stacks = self.stacks.iter().flatten().map(Vec::len);
        self.fixed.len()
            + stacks.chain(self.columns.iter().map(|(_, column)| column.len() - 1)).sum::<usize>()
    }

    fn read_row(&self, label: Label, map: &mut Vec<Type>) -> Option<()> {
        let mut row = self.rows;
        row.skip(label.index().checked_sub(self.first_label)? * self.row_width)?;
        let stack = self.stacks.get(row.bits(bits_for(self.stacks.len()))?)?.as_ref()?;
        map.clone_from(&self.fixed);
        for (local, column) in &self.columns {
            let index = row.bits(bits_for(column.len()))?;
            debug_assert!(index < column.len(), "`read` has checked every choice of every row");
            map[*local] = column[index];
        }
        map.extend_from_slice(stack);
        Some(())
    }
}

impl Claims for Table<'_> {
    fn read(&self, label: Label, map: &mut Vec<Type>) -> bool {
        self.read_row(label, map).is_some()
    }
}
