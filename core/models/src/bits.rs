//! Streams of bits, the highest bit of each byte first, with numbers in Elias's gamma code.
//!
//! The gamma code of a number is its binary digits, after one zero for each digit but the first: 1 is
//! `1`, 2 is `010`, 3 is `011` and 4 is `00100`. So small numbers are short, and none needs a length.
//!
//! Certificates and the tables of the policy `best` are both written by [`BitWriter`]. Its bytes must
//! never change: certificates are a frozen format, and the costs of `best` come from its bytes.
//! [`BitReader`] reads what this crate wrote itself, and [`CheckedBitReader`] reads what anyone wrote.

/// The widest read: a word of 32 bits, less the 7 of its first byte that may have been read already.
const MAX_READ_WIDTH: usize = 25;

/// The readers give up on a gamma code after this many zeros, so the numbers are below 2²⁴.
const GAMMA_ZEROS_LIMIT: usize = 24;

/// The bits that tell `values` things apart. One thing alone takes none.
pub(crate) fn bits_for(values: usize) -> usize {
    values.next_power_of_two().trailing_zeros() as usize
}

/// A string of bits that grows at its end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct BitWriter {
    bytes: Vec<u8>,
    length: usize,
}

impl BitWriter {
    /// Appends one bit.
    pub fn bit(&mut self, bit: bool) {
        self.bits(1, bit.into());
    }

    /// Appends the low `width` bits of `value`, the highest first.
    pub fn bits(&mut self, mut width: usize, value: usize) {
        while width > 0 {
            if self.length.is_multiple_of(8) {
                self.bytes.push(0);
            }
            let free = 8 - self.length % 8;
            let taken = free.min(width);
            width -= taken;
            self.bytes[self.length / 8] |= ((value >> width & ((1 << taken) - 1)) << (free - taken)) as u8;
            self.length += taken;
        }
    }

    /// Appends the gamma code of `value`, which is at least 1.
    pub fn gamma(&mut self, value: usize) {
        debug_assert!(value > 0, "0 has no gamma code");
        let zeros = value.ilog2() as usize;
        self.bits(zeros, 0);
        self.bits(zeros + 1, value);
    }

    /// Appends a number that may be 0, as the gamma code of `number + 1`.
    pub fn number(&mut self, number: usize) {
        self.gamma(number + 1);
    }

    /// Appends all the bits of `other`.
    pub fn append(&mut self, other: &Self) {
        self.copy(BitReader::new(&other.bytes), other.length);
    }

    /// Appends the next `length` bits of `from`.
    pub fn copy(&mut self, mut from: BitReader, mut length: usize) {
        while length > 0 {
            let width = length.min(24);
            self.bits(width, from.bits(width));
            length -= width;
        }
    }

    /// How many bits have been written.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The bits, with zeros after them up to the end of a byte.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

/// Reads bits that are known to be well formed. No read fails: past the end there are zeros.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BitReader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> BitReader<'a> {
    /// Starts at the first bit of `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// How many bits have been read.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Reads one bit.
    #[inline]
    pub fn bit(&mut self) -> bool {
        self.bits(1) == 1
    }

    /// Reads a number of `width` bits, which is at most [`MAX_READ_WIDTH`].
    #[inline]
    pub fn bits(&mut self, width: usize) -> usize {
        debug_assert!(width <= MAX_READ_WIDTH, "one word does not hold so many bits");
        let value = self.peek().unbounded_shr(32 - width as u32);
        self.position += width;
        value as usize
    }

    /// Reads what [`BitWriter::gamma`] wrote. Past the end it gives 0, which has no code.
    pub fn gamma(&mut self) -> usize {
        let zeros = self.leading_zeros();
        self.position += zeros;
        self.bits(zeros + 1)
    }

    /// How many zeros come next, up to [`GAMMA_ZEROS_LIMIT`].
    fn leading_zeros(&self) -> usize {
        (self.peek().leading_zeros() as usize).min(GAMMA_ZEROS_LIMIT)
    }

    /// A word that starts with the next [`MAX_READ_WIDTH`] bits.
    #[inline]
    fn peek(&self) -> u32 {
        let rest = self.bytes.get(self.position / 8..).unwrap_or_default();
        let word = match rest.first_chunk() {
            Some(&word) => word,
            None => std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0)),
        };
        u32::from_be_bytes(word) << (self.position % 8)
    }
}

/// Reads untrusted bits. A read that would pass the end gives `None`, and leaves the reader at the end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CheckedBitReader<'a>(BitReader<'a>);

impl<'a> CheckedBitReader<'a> {
    /// Starts `position` bits into `bytes`, or at their end if they are shorter.
    pub fn new(bytes: &'a [u8], position: usize) -> Self {
        Self(BitReader { bytes, position: position.min(8 * bytes.len()) })
    }

    /// The next bit to read, counted from the start of the bytes.
    pub fn position(&self) -> usize {
        self.0.position
    }

    /// How many bits are left.
    pub fn remaining(&self) -> usize {
        8 * self.0.bytes.len() - self.0.position
    }

    /// Reads one bit.
    #[inline]
    pub fn bit(&mut self) -> Option<bool> {
        Some(self.bits(1)? == 1)
    }

    /// Reads a number of `width` bits, which is at most [`MAX_READ_WIDTH`].
    #[inline]
    pub fn bits(&mut self, width: usize) -> Option<usize> {
        let mut start = self.0;
        self.skip(width)?;
        Some(start.bits(width))
    }

    /// Reads what [`BitWriter::number`] wrote. It also gives `None` after [`GAMMA_ZEROS_LIMIT`] zeros.
    pub fn number(&mut self) -> Option<usize> {
        let zeros = self.0.leading_zeros();
        self.skip(zeros)?;
        if zeros == GAMMA_ZEROS_LIMIT {
            return None;
        }
        // These bits start with the 1 that ended the zeros, so their value is at least 1.
        Some(self.bits(zeros + 1)? - 1)
    }

    /// Passes over `length` bits.
    #[inline]
    pub fn skip(&mut self, length: usize) -> Option<()> {
        let remaining = self.remaining();
        self.0.position += length.min(remaining);
        (length <= remaining).then_some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LARGEST_GAMMA: usize = (1 << GAMMA_ZEROS_LIMIT) - 1;

    /// What `write` writes, as a text of zeros and ones.
    fn written(write: impl FnOnce(&mut BitWriter)) -> String {
        let mut writer = BitWriter::default();
        write(&mut writer);
        let digits: String = writer.bytes.iter().map(|byte| format!("{byte:08b}")).collect();
        digits[..writer.length()].to_owned()
    }

    #[test]
    fn gamma_codes_are_those_of_elias() {
        for (value, code) in [(1, "1"), (2, "010"), (3, "011"), (4, "00100"), (17, "000010001")] {
            assert_eq!(written(|writer| writer.gamma(value)), code);
            assert_eq!(written(|writer| writer.number(value - 1)), code);
        }
    }

    #[test]
    fn bytes_fill_from_the_highest_bit_and_end_in_zeros() {
        let mut writer = BitWriter::default();
        writer.bit(true);
        writer.bits(0, 0xFF);
        writer.bits(3, 0b1111_1010);
        writer.bits(16, 0xBEEF);
        assert_eq!(writer.length(), 20);
        assert_eq!(writer.into_bytes(), [0xAB, 0xEE, 0xF0]);
    }

    #[test]
    fn both_readers_read_back_what_was_written_at_any_offset() {
        for offset in 0..8 {
            for value in (1..300).chain([0xFFFF, 0x1_0000, LARGEST_GAMMA]) {
                let mut writer = BitWriter::default();
                writer.bits(offset, 0xFF);
                writer.gamma(value);
                writer.bits(MAX_READ_WIDTH, value);
                writer.bit(true);
                let (length, bytes) = (writer.length(), writer.into_bytes());

                let mut reader = BitReader::new(&bytes);
                assert_eq!(reader.bits(offset), (1 << offset) - 1);
                assert_eq!((reader.gamma(), reader.bits(MAX_READ_WIDTH), reader.bit()), (value, value, true));
                assert_eq!(reader.position(), length);

                let mut checked = CheckedBitReader::new(&bytes, offset);
                assert_eq!(checked.number(), Some(value - 1));
                assert_eq!((checked.bits(MAX_READ_WIDTH), checked.bit()), (Some(value), Some(true)));
                assert_eq!(checked.position(), length);
            }
        }
    }

    #[test]
    fn appending_leaves_out_the_padding() {
        let mut long = BitWriter::default();
        long.gamma(0xA_BCDE);
        let joined = written(|writer| {
            writer.bits(3, 0b101);
            writer.append(&long);
            writer.bit(true);
        });
        assert_eq!(joined, format!("101{:039b}1", 0xA_BCDE));
    }

    #[test]
    fn the_plain_reader_finds_zeros_past_the_end() {
        assert_eq!(BitReader::new(&[0xFF]).bits(12), 0xFF0);
        assert_eq!(BitReader::new(&[]).gamma(), 0);
    }

    #[test]
    fn the_checked_reader_stops_at_the_end() {
        let mut reader = CheckedBitReader::new(&[0xFF], 3);
        assert_eq!((reader.bits(6), reader.position()), (None, 8));
        assert_eq!((reader.bit(), reader.number(), reader.skip(usize::MAX)), (None, None, None));
        assert_eq!((reader.bits(0), reader.remaining()), (Some(0), 0));
        assert_eq!(CheckedBitReader::new(&[0xFF], 100).remaining(), 0);
    }

    /// A number read one bit at a time, as the format defines it.
    fn number_by_bits(bits: &mut impl Iterator<Item = bool>) -> Option<usize> {
        let zeros = bits.take(GAMMA_ZEROS_LIMIT).position(|bit| bit)?;
        let mut value = 1;
        for _ in 0..zeros {
            value = value << 1 | usize::from(bits.next()?);
        }
        Some(value - 1)
    }

    /// The position matters after a failure too, since a diagnostic points there.
    #[test]
    fn the_checked_reader_follows_the_format_on_damaged_numbers() {
        for pattern in [u64::MAX, 1 << 63, 0xA5C3_0F96_5A3C_F069] {
            for zeros in 0..64 {
                let word = (pattern >> zeros).to_be_bytes();
                for bytes in (0..=word.len()).map(|length| &word[..length]) {
                    for start in 0..=8 * bytes.len() {
                        let mut bits = (start..8 * bytes.len()).map(|at| bytes[at / 8] << (at % 8) >= 0x80);
                        let mut reader = CheckedBitReader::new(bytes, start);
                        assert_eq!(reader.number(), number_by_bits(&mut bits), "{bytes:02X?} from {start}");
                        assert_eq!(reader.remaining(), bits.len(), "{bytes:02X?} from {start}");
                    }
                }
            }
        }
    }

    #[test]
    fn an_index_takes_the_fewest_bits() {
        assert_eq!([0, 1, 2, 3, 4, 5, 256, 257].map(bits_for), [0, 0, 1, 2, 2, 3, 8, 9]);
    }
}
