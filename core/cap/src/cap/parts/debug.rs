//! The Debug component: the names and line numbers of the Java source.

use std::sync::Arc;

use cardlab_base::Result;

use super::Format;
use crate::cap::MethodOffset;
use crate::cap::reader::Reader;

/// What the Debug component says of one class or interface.
#[derive(Clone, Debug)]
pub struct ClassDebug {
    /// Its name with its package: `com/example/Wallet`.
    pub name: Arc<str>,
    /// Its offset in the contents of the Class component.
    pub location: u16,
    /// The name of the Java file that declares it.
    pub source_file: Arc<str>,
    /// Its fields, without compile-time constants.
    pub fields: Vec<FieldDebug>,
    /// The methods that it declares.
    pub methods: Vec<MethodDebug>,
}

/// The name of a field, with what is needed to find the field.
#[derive(Clone, Debug)]
pub struct FieldDebug {
    /// Its name in the source.
    pub name: Arc<str>,
    /// Whether it is static, which decides what `location` means.
    pub is_static: bool,
    /// An offset into the static field image, or an instance field's token.
    pub location: u16,
}

/// The names and line numbers of one method.
#[derive(Clone, Debug)]
pub struct MethodDebug {
    /// Its name in the source.
    pub name: Arc<str>,
    /// Where its header is. The offset is 0 for an abstract method.
    pub location: MethodOffset,
    /// The names of its locals.
    pub variables: Vec<Variable>,
    /// The lines of the source that its instructions come from.
    pub lines: Vec<LineRange>,
}

/// The name that a local has over a stretch of code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The number of the local.
    pub local: u8,
    /// Its name in the source.
    pub name: Arc<str>,
    /// The offset in the method's code from which the name holds.
    pub start: u16,
    /// The bytes of code for which it holds.
    pub length: u16,
}

/// A run of instructions that come from one line of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineRange {
    /// The offset of the first instruction in the method's code.
    pub start: u16,
    /// The offset of the last, which is included.
    pub end: u16,
    /// The line of the source file, counted from 1.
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
    /// Reads a field, or gives `None` for a compile-time constant, which has a value in place of a location.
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
