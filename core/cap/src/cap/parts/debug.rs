//! The Debug component: the names and line numbers of the Java source.

use std::sync::Arc;

use cardlab_base::Result;

use super::Format;
use crate::cap::MethodOffset;
use crate::cap::reader::Reader;

#[derive(Clone, Debug)]
pub struct ClassDebug {
    /// With its package: `com/example/Wallet`.
    pub name: Arc<str>,
    /// An offset into the Class component.
    pub location: u16,
    pub source_file: Arc<str>,
    pub fields: Vec<FieldDebug>,
    pub methods: Vec<MethodDebug>,
}

#[derive(Clone, Debug)]
pub struct FieldDebug {
    pub name: Arc<str>,
    pub is_static: bool,
    /// An offset into the static field image, or an instance field's token.
    pub location: u16,
}

#[derive(Clone, Debug)]
pub struct MethodDebug {
    pub name: Arc<str>,
    /// The offset is 0 for an abstract method.
    pub location: MethodOffset,
    pub variables: Vec<Variable>,
    pub lines: Vec<LineRange>,
}

/// The name that a local has over a stretch of code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub local: u8,
    pub name: Arc<str>,
    pub start: u16,
    pub length: u16,
}

/// The instructions from `start` to `end`, both included, come from this line of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineRange {
    pub start: u16,
    pub end: u16,
    pub number: u16,
}

struct Strings(Vec<Arc<str>>);

impl Strings {
    fn read(&self, r: &mut Reader, name: &'static str) -> Result<Arc<str>> {
        let index = r.u16(name)?;
        let string = self.0.get(usize::from(index)).cloned();
        string.ok_or_else(|| r.error(r.position() - 2, format!("There is no string {index}.")))
    }
}

impl ClassDebug {
    pub(crate) fn read_all(r: &mut Reader, format: Format) -> Result<Vec<Self>> {
        let count = r.u16("string_count")?;
        let strings = Strings(r.list("string", count, |r| {
            let length = r.u16("length")?;
            r.text("bytes", length.into()).map(Arc::from)
        })?);
        let packages = format.one_or_many(r, ["package_count", "package"], |r| {
            strings.read(r, "package_name_index")?;
            let count = r.u16("class_count")?;
            r.list("class", count, |r| Self::read(r, format, &strings))
        })?;
        Ok(packages.into_iter().flatten().collect())
    }

    fn read(r: &mut Reader, format: Format, strings: &Strings) -> Result<Self> {
        let name = strings.read(r, "name_index")?;
        r.bits("access_flags", 2)?;
        let location = r.u16("location")?;
        r.u16("superclass_name_index")?;
        let source_file = strings.read(r, "source_file_index")?;
        let (interfaces, fields, methods) =
            (r.u8("interface_count")?, r.u16("field_count")?, r.u16("method_count")?);
        r.list("interface_names_index", interfaces, |r| r.u16("interface_names_index"))?;
        let fields = r.list("field", fields, |r| FieldDebug::read(r, strings))?;
        Ok(Self {
            name,
            location,
            source_file,
            fields: fields.into_iter().flatten().collect(),
            methods: r.list("method", methods, |r| MethodDebug::read(r, format, strings))?,
        })
    }
}

impl FieldDebug {
    /// `None` for a compile-time constant, which has a value in place of a location.
    fn read(r: &mut Reader, strings: &Strings) -> Result<Option<Self>> {
        let name = strings.read(r, "name_index")?;
        let primitive = strings.read(r, "descriptor_index")?.len() == 1;
        let flags = r.bits("access_flags", 2)?;
        let location = r.number("contents", 4)? as u16;
        let constant = primitive && flags & 0x18 == 0x18;
        Ok((!constant).then_some(Self { name, is_static: flags & 0x08 != 0, location }))
    }
}

impl MethodDebug {
    fn read(r: &mut Reader, format: Format, strings: &Strings) -> Result<Self> {
        let name = strings.read(r, "name_index")?;
        r.u16("descriptor_index")?;
        r.bits("access_flags", 2)?;
        let location = format.method_offset(r, "location")?;
        r.u8("header_size")?;
        r.u16("body_size")?;
        let (variables, lines) = (r.u16("variable_count")?, r.u16("line_count")?);
        let variables = r.list("variable", variables, |r| {
            let (local, name) = (r.u8("index")?, strings.read(r, "name_index")?);
            r.u16("descriptor_index")?;
            Ok(Variable { local, name, start: r.u16("start_pc")?, length: r.u16("length")? })
        })?;
        let lines = r.list("line", lines, |r| {
            Ok(LineRange { start: r.u16("start_pc")?, end: r.u16("end_pc")?, number: r.u16("source_line")? })
        })?;
        Ok(Self { name, location, variables, lines })
    }
}
