//! Labels and their maps, packed into bits. The same form serves in RAM and in the log.
//!
//! ```text
//! table   = count(labels) count(maps) entry… map…
//! entry   = count(gap from the last label) (0: the same map as the last | 1 index)
//! map     = count(stack height + 1) (type count(cells))…
//! type    = 0: short | 10: as on entry to the method | 110: byte[] | 111 plain code
//! ```
//!
//! Each `count` is in the gamma code of [`crate::bits`].
//!
//! Each map stands by itself, so a card can read, compare or merge it cell by cell, with no second
//! frame to unpack it into. A card would edit the table by shifting bits in place. Here it is taken apart
//! and packed again, which gives the same bytes.

use std::rc::Rc;

use cardlab_cap::bytecode::Label;
use cardlab_verify::{MethodVerifier, Type};

use crate::bits::{BitReader, BitWriter, bits_for};
use crate::memory::Codec;

/// A table taken apart, for the length of one edit.
#[derive(Clone, Default)]
pub(super) struct Table {
    /// Sorted by label, each with an index into `maps`.
    entries: Vec<(Label, usize)>,
    maps: Vec<Rc<BitWriter>>,
}

impl Table {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn labels(&self) -> impl Iterator<Item = Label> {
        self.entries.iter().map(|&(label, _)| label)
    }

    pub fn has(&self, label: Label) -> bool {
        self.entries.binary_search_by_key(&label, |&(label, _)| label).is_ok()
    }

    /// Also lets go of every map that no label has any more.
    pub fn retain(&mut self, keep: impl Fn(Label) -> bool) {
        self.entries.retain(|&(label, _)| keep(label));
        let old = std::mem::take(&mut self.maps);
        let mut is_used = vec![false; old.len()];
        for &(_, index) in &self.entries {
            is_used[index] = true;
        }
        let mut moved = Vec::with_capacity(old.len());
        for (map, is_used) in old.into_iter().zip(is_used) {
            moved.push(self.maps.len());
            if is_used {
                self.maps.push(map);
            }
        }
        for (_, index) in &mut self.entries {
            *index = moved[*index];
        }
    }

    /// A copy in which `label` has this map.
    pub fn with(&self, label: Label, map: &Rc<BitWriter>) -> Self {
        debug_assert!(self.entries.is_sorted(), "the entries are searched by halves");
        let mut table = self.clone();
        let index = self.maps.iter().position(|other| other == map).unwrap_or(self.maps.len());
        if index == self.maps.len() {
            table.maps.push(map.clone());
        }
        match self.entries.binary_search_by_key(&label, |&(label, _)| label) {
            Ok(at) => table.entries[at].1 = index,
            Err(at) => table.entries.insert(at, (label, index)),
        }
        table
    }

    /// The bytes of the table, which must not be empty. An empty one is no bytes at all.
    pub fn pack(&self) -> Vec<u8> {
        debug_assert!(!self.entries.is_empty(), "a count is at least 1");
        let mut bits = BitWriter::default();
        bits.gamma(self.entries.len());
        bits.gamma(self.maps.len());
        let (mut next, mut last) = (0, 0);
        for &(label, index) in &self.entries {
            bits.gamma(label.index() + 1 - next);
            bits.bit(index != last);
            if index != last {
                bits.bits(bits_for(self.maps.len()), index);
            }
            (next, last) = (label.index() + 1, index);
        }
        for map in &self.maps {
            bits.append(map);
        }
        bits.into_bytes()
    }
}

pub(super) fn contains(bytes: &[u8], label: Label) -> bool {
    Entries::new(bytes).find(|&(other, _)| other >= label).is_some_and(|(other, _)| other == label)
}

/// Reads the entries of a packed table. After the last, `reader` stands at the first map.
struct Entries<'b> {
    reader: BitReader<'b>,
    left: usize,
    maps: usize,
    next: usize,
    last: usize,
}

impl<'b> Entries<'b> {
    fn new(bytes: &'b [u8]) -> Self {
        let mut reader = BitReader::new(bytes);
        Self { left: reader.gamma(), maps: reader.gamma(), reader, next: 0, last: 0 }
    }
}

impl Iterator for Entries<'_> {
    type Item = (Label, usize);

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        self.next += self.reader.gamma();
        if self.reader.bit() {
            self.last = self.reader.bits(bits_for(self.maps));
        }
        Some((Label(self.next as u32 - 1), self.last))
    }
}

/// What it takes to read and write the maps of one method. It all follows from read-only data.
pub(super) struct MapFormat {
    on_entry: Vec<Type>,
    code_bits: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Short,
    AsOnEntry,
    ByteArray,
    Other(u32),
}

impl MapFormat {
    pub fn new(verifier: &MethodVerifier, codec: &Codec) -> Self {
        Self { on_entry: verifier.entry_frame().locals().to_vec(), code_bits: bits_for(codec.type_count()) }
    }

    /// The bits of one map, as runs of equal cells.
    pub fn pack_map(&self, codec: &Codec, map: &[Type]) -> Rc<BitWriter> {
        let mut bits = BitWriter::default();
        bits.gamma(map.len() - self.on_entry.len() + 1);
        let mut at = 0;
        while let Some(&cell) = map.get(at) {
            let equal = map[at..].iter().take_while(|&&other| other == cell).count();
            let unchanged =
                map.iter().zip(&self.on_entry).skip(at).take_while(|(now, before)| now == before).count();
            match cell {
                _ if unchanged >= equal => bits.bits(2, 0b10),
                Type::Short => bits.bits(1, 0b0),
                Type::ByteArray => bits.bits(3, 0b110),
                _ => {
                    bits.bits(3, 0b111);
                    bits.bits(self.code_bits, codec.plain_code(cell).unwrap_or(0) as usize);
                }
            }
            bits.gamma(equal.max(unchanged));
            at += equal.max(unchanged);
        }
        Rc::new(bits)
    }

    pub fn read_map(&self, bytes: &[u8], codec: &Codec, label: Label, map: &mut Vec<Type>) -> Option<()> {
        let mut entries = Entries::new(bytes);
        let (_, index) = entries.find(|&(other, _)| other == label)?;
        // The maps start after the last entry, and those before the wanted one are read only to pass them.
        for _ in entries.by_ref() {}
        for _ in 0..index {
            self.read_runs(&mut entries.reader, |_, _| {});
        }
        self.read_runs(&mut entries.reader, |symbol, cells| {
            let cell = match symbol {
                Symbol::AsOnEntry => {
                    map.extend_from_slice(&self.on_entry[map.len()..][..cells]);
                    return;
                }
                Symbol::Short => Type::Short,
                Symbol::ByteArray => Type::ByteArray,
                Symbol::Other(code) => codec.plain_type(code).unwrap_or(Type::Top),
            };
            map.resize(map.len() + cells, cell);
        });
        Some(())
    }

    pub fn unpack(&self, bytes: &[u8]) -> Table {
        let mut packed = Entries::new(bytes);
        let entries = packed.by_ref().collect();
        let mut maps = Vec::with_capacity(packed.maps);
        for _ in 0..packed.maps {
            let (start, mut map) = (packed.reader, BitWriter::default());
            self.read_runs(&mut packed.reader, |_, _| {});
            map.copy(start, packed.reader.position() - start.position());
            maps.push(Rc::new(map));
        }
        Table { entries, maps }
    }

    fn read_runs(&self, reader: &mut BitReader, mut run: impl FnMut(Symbol, usize)) {
        let mut left = self.on_entry.len() + reader.gamma() - 1;
        while left > 0 {
            let symbol = if !reader.bit() {
                Symbol::Short
            } else if !reader.bit() {
                Symbol::AsOnEntry
            } else if !reader.bit() {
                Symbol::ByteArray
            } else {
                Symbol::Other(reader.bits(self.code_bits) as u32)
            };
            let cells = reader.gamma();
            debug_assert!((1..=left).contains(&cells), "the runs add up to the cells of the map");
            run(symbol, cells);
            left -= cells;
        }
    }
}
