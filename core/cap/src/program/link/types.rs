//! The Descriptor's table of types, which packs each into nibbles.

use super::*;

const VOID: u8 = 1;

impl Linker<'_> {
    pub(super) fn read_types(&mut self) -> Result<()> {
        let bytes = self.components.get(Tag::DESCRIPTOR).map_or(&[][..], |component| &component.bytes);
        self.types.reserve(self.descriptor.types.len());
        for &(offset, count) in &self.descriptor.types {
            let at = self.descriptor.types_at + offset;
            let signature = self.read_signature(&bytes[at + 1..], count.into(), at)?;
            self.types.push(signature);
        }
        Ok(())
    }

    fn read_signature(&mut self, packed: &[u8], count: usize, at: usize) -> Result<Signature> {
        debug_assert!(count.div_ceil(2) <= packed.len(), "parsing found every type whole");
        let nibble = |index: usize| packed[index / 2] >> if index.is_multiple_of(2) { 4 } else { 0 } & 0x0F;
        if count == 0 {
            return Err(bad_descriptor(at, "This type is empty."));
        }
        if count % 2 == 1 && nibble(count) != 0 {
            return Err(bad_descriptor(at + 1 + count / 2, "The nibble that pads this type is not 0."));
        }
        let mut parameters = Vec::new();
        let mut index = 0;
        loop {
            let (code, place) = (nibble(index), at + 1 + index / 2);
            index += 1;
            let element = match code & 0x07 {
                _ if code == VOID && index == count => return Ok(Signature { parameters, result: None }),
                2 => Element::Boolean,
                3 => Element::Byte,
                4 => Element::Short,
                5 => Element::Int,
                6 if index + 4 <= count => {
                    let mut bits = 0;
                    for _ in 0..4 {
                        bits = bits << 4 | u16::from(nibble(index));
                        index += 1;
                    }
                    Element::Class(self.class(ClassRef::from_bits(bits), Tag::DESCRIPTOR, place)?)
                }
                6 => return Err(bad_descriptor(place, "This type ends in the middle of a class reference.")),
                _ => {
                    return Err(bad_descriptor(
                        place,
                        format!("The nibble {code:X} stands for no type that may come here."),
                    ));
                }
            };
            let value_type = ValueType { element, is_array: code & 0x08 != 0 };
            if index == count {
                return Ok(Signature { parameters, result: Some(value_type) });
            }
            parameters.push(value_type);
        }
    }

    /// The signature at `offset` of the type table. `at` is where that offset stands, for the error.
    pub(super) fn signature(&self, offset: u16, at: usize) -> Result<&Signature> {
        debug_assert_eq!(self.types.len(), self.descriptor.types.len(), "every type has been read");
        match self.descriptor.types.binary_search_by_key(&offset.into(), |&(offset, _)| offset) {
            Ok(index) => Ok(&self.types[index]),
            Err(_) => {
                Err(bad_descriptor(at, format!("No type starts at offset {offset} of the type table.")))
            }
        }
    }

    pub(super) fn field_type(&self, offset: u16, at: usize) -> Result<ValueType> {
        let signature = self.signature(offset, at)?;
        match signature.result {
            Some(value_type) if signature.parameters.is_empty() => Ok(value_type),
            _ => Err(bad_descriptor(at, "A field is given the type of a method.")),
        }
    }
}
