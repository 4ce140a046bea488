//! Reads export files of formats 2.1 to 2.3, as chapter 5 of the specification lays them out.

use cardlab_base::{Diagnostic, Place, Result, limits, text};

use super::{ExportClass, ExportFile, ExportMember, Modifiers, Name, codes};
use crate::cap::reader::Reader;
use crate::cap::{self, Aid, Token, Version};

const SOURCE: &str = "export file";

impl ExportFile {
    /// Reads the bytes of an `.exp` file. Fails if it is malformed, of an unknown format or past a limit.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        text::within_limit("The export file", bytes.len(), limits::EXPORT_BYTES, "bytes")?;
        let code = codes::BAD_EXPORT_FILE;
        let r = &mut Reader::new(bytes, SOURCE, &code, None);
        if r.bits("magic", 4).ok() != Some(0x00FA_CADE) {
            return Err(r.error(0, "An export file starts with 00FACADE, and this does not."));
        }
        let format = r.version()?;
        if format.major != 2 || !(1..=3).contains(&format.minor) {
            let message =
                format!("The export file has format {format}. The supported formats are 2.1, 2.2 and 2.3.");
            return Err(Diagnostic::new(cap::codes::UNKNOWN_FORMAT, message).at(Place::bytes(SOURCE, 4)));
        }
        let count = r.u16("constant_pool_count")?;
        let pool = Pool(r.list("constant", count, Constant::read)?);
        let at = r.position();
        let Some(&Constant::Package { name, version, aid }) = pool.0.get(usize::from(r.u16("this_package")?))
        else {
            return Err(r.error(at, "`this_package` does not point at a package constant."));
        };
        let name = pool.text(r, at, name)?;
        if format.minor >= 3 {
            let count = r.u8("referenced_package_count")?;
            r.bytes("referenced_packages", 2 * usize::from(count))?;
        }
        let count = r.u8("export_class_count")?;
        let mut classes = r.list("class", count, |r| pool.class(r, format))?;
        r.finish()?;
        classes.sort_by_key(|class| class.token);
        if let Some(pair) = classes.windows(2).find(|pair| pair[0].token == pair[1].token) {
            return Err(r.error(at, format!("{} and {} have the same token.", pair[0].name, pair[1].name)));
        }
        Ok(Self { name, aid, version, classes, has_real_names: true })
    }
}

enum Constant {
    Text(Name),
    Integer,
    Class { name: u16 },
    Package { name: u16, version: Version, aid: Aid },
}

impl Constant {
    fn read(r: &mut Reader) -> Result<Self> {
        Ok(match r.u8("tag")? {
            1 => {
                let length = r.u16("length")?.into();
                text::within_limit("A name in the export file", length, limits::NAME_BYTES, "bytes")?;
                Self::Text(r.text("bytes", length)?.into())
            }
            3 => r.bytes("bytes", 4).map(|_| Self::Integer)?,
            7 => Self::Class { name: r.u16("name_index")? },
            13 => {
                r.u8("flags")?;
                Self::Package { name: r.u16("name_index")?, version: r.version()?, aid: r.aid()? }
            }
            tag => return Err(r.error(r.position() - 1, format!("A constant has the unknown tag {tag}."))),
        })
    }
}

struct Pool(Vec<Constant>);

impl Pool {
    fn text(&self, r: &Reader, at: usize, index: u16) -> Result<Name> {
        match self.0.get(usize::from(index)) {
            Some(Constant::Text(text)) => Ok(text.clone()),
            _ => Err(r.error(at, format!("Constant {index} should be a string."))),
        }
    }

    fn next_text(&self, r: &mut Reader, name: &'static str) -> Result<Name> {
        let (at, index) = (r.position(), r.u16(name)?);
        self.text(r, at, index)
    }

    fn next_class(&self, r: &mut Reader) -> Result<Name> {
        let (at, index) = (r.position(), r.u16("class index")?);
        match self.0.get(usize::from(index)) {
            Some(&Constant::Class { name }) => self.text(r, at, name),
            _ => Err(r.error(at, format!("Constant {index} should be a class."))),
        }
    }

    fn class(&self, r: &mut Reader, format: Version) -> Result<ExportClass> {
        let (token, modifiers, name) = (r.token("token")?, modifiers(r)?, self.next_class(r)?.unqualified());
        let count = r.u16("export_supers_count")?;
        text::within_limit("A class in the export file", count.into(), limits::NESTING, "superclasses")?;
        let mut supers = r.list("super", count, |r| self.next_class(r))?;
        // Converters differ in which end of the chain comes first.
        if supers.last().is_some_and(|name| **name == *"java/lang/Object") {
            supers.reverse();
        }
        let count = r.u8("export_interfaces_count")?;
        let interfaces = r.list("interface", count, |r| self.next_class(r))?;
        let count = r.u16("export_fields_count")?;
        let mut fields = r.list("field", count, |r| self.field(r))?;
        fields.retain(|field| field.token != Token::NONE);
        let count = r.u16("export_methods_count")?;
        let methods = r.list("method", count, |r| self.member(r, is_method_descriptor))?;
        text::within_limit(
            "A class in the export file",
            fields.len() + methods.len(),
            limits::EXPORTED_MEMBERS,
            "members",
        )?;
        if format.minor >= 3 {
            r.u8("CAP22_inheritable_public_method_token_count")?;
        }
        Ok(ExportClass { token, modifiers, name, supers, interfaces, fields, methods })
    }

    fn field(&self, r: &mut Reader) -> Result<ExportMember> {
        let field = self.member(r, |descriptor| after_type(descriptor) == Some(""))?;
        for _ in 0..r.u16("attributes_count")? {
            r.u16("attribute_name_index")?;
            let length = r.number("attribute_length", 4)?;
            r.bytes("attribute", length as usize)?;
        }
        Ok(field)
    }

    fn member(&self, r: &mut Reader, well_formed: fn(&str) -> bool) -> Result<ExportMember> {
        let (token, modifiers, name) = (r.token("token")?, modifiers(r)?, self.next_text(r, "name_index")?);
        let descriptor = self.next_text(r, "descriptor_index")?;
        if !well_formed(&descriptor) {
            return Err(
                r.error(r.position() - 2, format!("`{descriptor}` is not a Java Card type for {name}."))
            );
        }
        let modifiers = modifiers.with(Modifiers::CONSTRUCTOR, *name == *"<init>");
        Ok(ExportMember { token, modifiers, name, descriptor })
    }
}

fn modifiers(r: &mut Reader) -> Result<Modifiers> {
    r.u16("access_flags").map(|bits| Modifiers(bits & !Modifiers::CONSTRUCTOR.0))
}

/// What follows the field descriptor that `text` starts with.
fn after_type(text: &str) -> Option<&str> {
    let element = text.strip_prefix('[').unwrap_or(text);
    element.strip_prefix(['Z', 'B', 'S', 'I']).or_else(|| Some(element.strip_prefix('L')?.split_once(';')?.1))
}

fn is_method_descriptor(text: &str) -> bool {
    let Some(mut rest) = text.strip_prefix('(') else { return false };
    while let Some(after) = after_type(rest) {
        rest = after;
    }
    rest.strip_prefix(')').is_some_and(|result| result == "V" || after_type(result) == Some(""))
}
