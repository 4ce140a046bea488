//! One bit vector for each client of a server, with one bit for each of its services.

use fixedbitset::FixedBitSet;

/// Rows that were never set are all zeros, so a new client costs nothing here.
#[derive(Clone, Debug)]
pub(super) struct Grid {
    width: usize,
    bits: FixedBitSet,
}

impl Grid {
    pub fn new(width: usize) -> Self {
        Self { width, bits: FixedBitSet::new() }
    }

    pub fn get(&self, row: usize, column: usize) -> bool {
        self.bits.contains(row * self.width + column)
    }

    pub fn set(&mut self, row: usize, column: usize) {
        debug_assert!(column < self.width, "a column past the width would land in the next row");
        self.bits.grow((row + 1) * self.width);
        self.bits.insert(row * self.width + column);
    }

    pub fn has_any(&self, row: usize) -> bool {
        self.width > 0
            && self.span(row).end <= self.bits.len()
            && self.bits.contains_any_in_range(self.span(row))
    }

    pub fn clear(&mut self, row: usize) {
        if self.has_any(row) {
            self.bits.remove_range(self.span(row));
        }
    }

    /// The columns in which the row has a one.
    pub fn ones(&self, row: usize) -> impl Iterator<Item = usize> {
        (0..if self.has_any(row) { self.width } else { 0 }).filter(move |&column| self.get(row, column))
    }

    /// The row as a vector of `length` bits, which is at least the width.
    pub fn vector(&self, row: usize, length: usize) -> FixedBitSet {
        let mut vector = FixedBitSet::with_capacity(length);
        for column in self.ones(row) {
            vector.insert(column);
        }
        vector
    }

    fn span(&self, row: usize) -> std::ops::Range<usize> {
        row * self.width..(row + 1) * self.width
    }
}
