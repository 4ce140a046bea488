//! Fills any serde type from a [`Node`].
//!
//! The `toml` crate's own deserializer is exact. This one takes what people mean: any letter case in
//! keys and fixed words, digits for text, text for a number, and one item for a list. It refuses every
//! unknown key, and it reads an enum from a table's `kind` without losing the places of the other keys.

mod error;

pub(super) use error::ReadError;
use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{
    DeserializeOwned, DeserializeSeed, EnumAccess, Error, MapAccess, SeqAccess, Unexpected, VariantAccess,
    Visitor,
};
use serde::{Deserializer, forward_to_deserialize_any};

use super::document::{Key, Node, Value, same_word};

type Result<T> = std::result::Result<T, ReadError>;

impl Node {
    /// Fills a `T` from this node. An error is placed at the innermost node that it is about.
    pub fn read<T: DeserializeOwned>(self) -> Result<T> {
        self.read_beside(&[])
    }

    /// Reads what is left of a table from which the keys `taken` have been taken.
    pub fn read_beside<T: DeserializeOwned>(self, taken: &'static [&'static str]) -> Result<T> {
        let span = self.span.clone();
        T::deserialize(Reader { node: self, taken }).map_err(|error| error.at(&span))
    }

    fn read_with_seed<'de, S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        let span = self.span.clone();
        seed.deserialize(Reader { node: self, taken: &[] }).map_err(|error| error.at(&span))
    }

    /// The one of `known` that this text spells.
    pub fn word(self, what: &str, known: &[&'static str]) -> Result<&'static str> {
        let span = self.span.clone();
        let word: String = self.read()?;
        spelling(&word, known).ok_or_else(|| ReadError::unknown_word(&word, what, known).at(&span))
    }
}

fn spelling(written: &str, known: &[&'static str]) -> Option<&'static str> {
    let exact = known.iter().find(|&&word| word == written);
    exact.or_else(|| known.iter().find(|word| same_word(written, word))).copied()
}

struct Reader {
    node: Node,
    taken: &'static [&'static str],
}

impl Reader {
    /// Turns text that spells a number or a flag into one.
    fn unquoted(mut self) -> Self {
        if let Value::Text(text) = &self.node.value {
            let text = text.trim().to_ascii_lowercase();
            if let Ok(number) = text.parse() {
                self.node.value = Value::Integer(number, String::new());
            } else if let Ok(flag) = text.parse() {
                self.node.value = Value::Flag(flag);
            } else if let Ok(number) = text.parse() {
                self.node.value = Value::Float(number);
            }
        }
        self
    }

    /// The entries of a table, with the keys spelled as in `fields`.
    fn entries(self, fields: &'static [&'static str]) -> Result<Entries> {
        let Value::Table(mut entries) = self.node.value else {
            return Err(ReadError::invalid_type(self.node.value.described(), &"a table"));
        };
        let mut seen = self.taken.to_vec();
        for (key, _) in &mut entries {
            let field = spelling(&key.name, fields).or_else(|| spelling(&key.name, self.taken));
            let unknown = || ReadError::unknown_key(&key.name, &[fields, self.taken].concat()).at(&key.span);
            let field = field.ok_or_else(unknown)?;
            if seen.contains(&field) {
                return Err(ReadError::repeated_key(field).at(&key.span));
            }
            seen.push(field);
            key.name = field.to_owned();
        }
        Ok(Entries::new(entries))
    }
}

impl Value {
    fn described(&self) -> Unexpected<'_> {
        match self {
            Self::Text(text) | Self::Integer(_, text) => Unexpected::Str(text),
            Self::Float(number) => Unexpected::Float(*number),
            Self::Flag(flag) => Unexpected::Bool(*flag),
            Self::List(_) => Unexpected::Seq,
            Self::Table(_) => Unexpected::Map,
        }
    }
}

/// Numbers and flags. Each has its own short path, so that a number's visitor is not compiled for tables.
macro_rules! scalars {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            visit_scalar(self.unquoted().node.value, visitor)
        }
    )*};
}

fn visit_scalar<'de, V: Visitor<'de>>(value: Value, visitor: V) -> Result<V::Value> {
    match value {
        Value::Integer(number, _) => match (i64::try_from(number), u64::try_from(number)) {
            (Ok(number), _) => visitor.visit_i64(number),
            (_, Ok(number)) => visitor.visit_u64(number),
            _ => Err(ReadError::custom("This number is too large.")),
        },
        Value::Float(number) if number.is_finite() => visitor.visit_f64(number),
        Value::Float(_) => Err(ReadError::custom("Expected a finite number.")),
        Value::Flag(flag) => visitor.visit_bool(flag),
        Value::Text(text) => visitor.visit_string(text),
        other => Err(ReadError::invalid_type(other.described(), &visitor)),
    }
}

impl<'de> Deserializer<'de> for Reader {
    type Error = ReadError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.node.value {
            Value::List(items) => visitor.visit_seq(Items(items.into_iter())),
            Value::Table(entries) => visitor.visit_map(Entries::new(entries)),
            scalar => visit_scalar(scalar, visitor),
        }
    }

    scalars! {
        deserialize_bool deserialize_f32 deserialize_f64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.node.value {
            Value::Text(text) | Value::Integer(_, text) => visitor.visit_string(text),
            other => Err(ReadError::invalid_type(other.described(), &visitor)),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_string(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_seq(Items(self.node.into_items().into_iter()))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        match self.node.value {
            Value::List(items) if items.len() == length => visitor.visit_seq(Items(items.into_iter())),
            Value::List(items) => Err(ReadError::invalid_length(items.len(), &visitor)),
            other => Err(ReadError::invalid_type(other.described(), &visitor)),
        }
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_map(self.entries(fields)?)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        mut self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let name = match (self.node.take_node("kind"), &mut self.node.value) {
            (Some(kind), _) => kind.word("a known kind", variants)?,
            // Serde writes a variant with fields as a table of one key.
            (None, Value::Table(entries)) if self.taken.is_empty() && entries.len() == 1 => {
                let entries = Entries::new(std::mem::take(entries));
                return visitor.visit_enum(MapAccessDeserializer::new(entries));
            }
            (None, Value::Table(_)) => return Err(ReadError::missing_field("kind")),
            (None, _) => {
                let no_fields = Node { span: self.node.span.clone(), value: Value::Table(Vec::new()) };
                std::mem::replace(&mut self.node, no_fields).word("a possible value here", variants)?
            }
        };
        visitor.visit_enum(Variant { name, fields: self })
    }

    forward_to_deserialize_any! { char bytes byte_buf unit unit_struct map identifier ignored_any }
}

struct Items(std::vec::IntoIter<Node>);

impl<'de> SeqAccess<'de> for Items {
    type Error = ReadError;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.0.next().map(|item| item.read_with_seed(seed)).transpose()
    }
}

struct Entries {
    rest: std::vec::IntoIter<(Key, Node)>,
    value: Option<Node>,
}

impl Entries {
    fn new(entries: Vec<(Key, Node)>) -> Self {
        Self { rest: entries.into_iter(), value: None }
    }
}

impl<'de> MapAccess<'de> for Entries {
    type Error = ReadError;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some((key, value)) = self.rest.next() else { return Ok(None) };
        self.value = Some(value);
        Node { span: key.span, value: Value::Text(key.name) }.read_with_seed(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.value.take().ok_or_else(|| ReadError::custom("A key has no value."))?.read_with_seed(seed)
    }
}

struct Variant {
    name: &'static str,
    fields: Reader,
}

impl<'de> EnumAccess<'de> for Variant {
    type Error = ReadError;
    type Variant = Reader;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Reader)> {
        Ok((seed.deserialize(StrDeserializer::<ReadError>::new(self.name))?, self.fields))
    }
}

impl<'de> VariantAccess<'de> for Reader {
    type Error = ReadError;

    fn unit_variant(self) -> Result<()> {
        self.entries(&[]).map(drop)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_map(self.entries(fields)?)
    }
}
