//! A stream of bits, the highest bit of each byte first.

#[derive(Clone, Debug, Default)]
pub(super) struct BitWriter {
    pub bytes: Vec<u8>,
    length: usize,
}

impl BitWriter {
    pub fn bit(&mut self, bit: bool) {
        if self.length.is_multiple_of(8) {
            self.bytes.push(0);
        }
        self.bytes[self.length / 8] |= u8::from(bit) << (7 - self.length % 8);
        self.length += 1;
    }

    pub fn bits(&mut self, width: u32, value: usize) {
        (0..width).rev().for_each(|bit| self.bit(value >> bit & 1 == 1));
    }

    /// Elias's gamma code of `number + 1`: 0 is `1`, 1 is `010`, 2 is `011`, 3 is `00100`.
    pub fn number(&mut self, number: usize) {
        let width = (number + 1).ilog2();
        self.bits(width, 0);
        self.bits(width + 1, number + 1);
    }

    pub fn length(&self) -> usize {
        self.length
    }
}

/// Every read gives `None` past the end.
#[derive(Clone, Copy, Debug)]
pub(super) struct BitReader<'a> {
    bytes: &'a [u8],
    pub position: usize,
}

impl<'a> BitReader<'a> {
    pub fn new(bytes: &'a [u8], position: usize) -> Self {
        Self { bytes, position }
    }

    #[inline]
    pub fn bit(&mut self) -> Option<bool> {
        let bit = self.bytes.get(self.position / 8)? >> (7 - self.position % 8) & 1;
        self.position += 1;
        Some(bit == 1)
    }

    #[inline]
    pub fn bits(&mut self, width: u32) -> Option<usize> {
        (0..width).try_fold(0, |value, _| Some(value << 1 | usize::from(self.bit()?)))
    }

    /// No count in a certificate needs more than 24 bits.
    pub fn number(&mut self) -> Option<usize> {
        for width in 0..24 {
            if self.bit()? {
                return Some((1 << width | self.bits(width)?) - 1);
            }
        }
        None
    }

    pub fn skip(&mut self, bits: usize) -> Option<()> {
        self.position += Some(bits).filter(|&bits| bits <= self.remaining())?;
        Some(())
    }

    pub fn remaining(&self) -> usize {
        8 * self.bytes.len() - self.position
    }
}

/// The bits that an index into `count` choices takes. With one choice there is nothing to say.
pub(super) fn index_width(count: usize) -> u32 {
    count.next_power_of_two().ilog2()
}
