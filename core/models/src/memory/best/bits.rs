//! Strings of bits, with the most significant bit of each byte first.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Bits {
    pub bytes: Vec<u8>,
    length: usize,
}

impl Bits {
    /// Appends the low `width` bits of `value`.
    pub fn push(&mut self, value: u32, mut width: usize) {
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

    /// Elias's gamma code, in which 1 takes one bit and 2 or 3 take three. `count` is at least 1.
    pub fn push_count(&mut self, count: usize) {
        let width = count.ilog2() as usize;
        self.push(0, width);
        self.push(count as u32, width + 1);
    }

    pub fn append(&mut self, other: &Self) {
        self.copy(Reader::new(&other.bytes), other.length);
    }

    /// Appends the next `length` bits of `from`.
    pub fn copy(&mut self, mut from: Reader, mut length: usize) {
        while length > 0 {
            let width = length.min(24);
            self.push(from.take(width), width);
            length -= width;
        }
    }
}

/// Reads zeros past the end.
#[derive(Clone, Copy)]
pub(super) struct Reader<'b> {
    bytes: &'b [u8],
    pub position: usize,
}

impl<'b> Reader<'b> {
    pub fn new(bytes: &'b [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// At most 25 bits.
    pub fn take(&mut self, width: usize) -> u32 {
        let value = self.peek().unbounded_shr(32 - width as u32);
        self.position += width;
        value
    }

    pub fn take_flag(&mut self) -> bool {
        self.take(1) == 1
    }

    pub fn take_count(&mut self) -> usize {
        let width = self.peek().leading_zeros().min(24) as usize;
        self.position += width;
        self.take(width + 1) as usize
    }

    fn peek(&self) -> u32 {
        let rest = self.bytes.get(self.position / 8..).unwrap_or_default();
        let word = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0)));
        u32::from_be_bytes(word) << (self.position % 8)
    }
}
