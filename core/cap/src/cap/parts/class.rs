//! The Class component: what a card needs to make objects and to dispatch calls.

use cardlab_base::Result;

use super::Format;
use crate::cap::reader::Reader;
use crate::cap::{ClassRef, MethodOffset, Token};

/// A class or an interface, as the Class component has it.
#[derive(Clone, Debug)]
pub struct ClassInfo {
    /// Where its entry starts, counted from the component's tag.
    pub at: usize,
    /// Whether it is marked as shareable, which lets calls through the firewall between applets.
    pub shareable: bool,
    /// Whether it is marked as remote, for calls from outside the card.
    pub remote: bool,
    /// All that it implements or extends, also by inheritance.
    pub interfaces: Vec<ImplementedInterface>,
    /// What its objects are made of. An interface has none.
    pub layout: Option<ClassLayout>,
}

/// The superclass, the fields and the method tables of a class.
#[derive(Clone, Debug)]
pub struct ClassLayout {
    /// The class that it extends. Only `Object` has none.
    pub superclass: Option<ClassRef>,
    /// The 16-bit cells that its instance fields take, without those of the superclasses.
    pub instance_size: u8,
    /// The token of its first field that holds a reference, or [`Token::NONE`] if there is none.
    pub first_reference: Token,
    /// How many of its fields hold references. Their tokens follow one another.
    pub reference_count: u8,
    /// The table of its public and protected virtual methods.
    pub public_methods: MethodTable,
    /// The table of the virtual methods that only its package can see.
    pub package_methods: MethodTable,
    /// From format 2.3: for each public token, that of the same method in the superclass.
    pub token_mapping: Vec<Token>,
}

/// A table in which a card looks up a virtual method by its token.
#[derive(Clone, Debug)]
pub struct MethodTable {
    /// Where its first entry is, counted from the component's tag.
    pub at: usize,
    /// The token of the first entry. Methods with lower tokens are looked up in the superclass.
    pub base: u8,
    /// The method for each token from `base` on. `None` stands for one of an imported superclass.
    pub entries: Vec<Option<MethodOffset>>,
}

/// An interface that a class implements, or that an interface extends.
#[derive(Clone, Debug)]
pub struct ImplementedInterface {
    /// Where its entry starts, counted from the component's tag.
    pub at: usize,
    /// The interface that is meant.
    pub interface: ClassRef,
    /// For each method of the interface, the virtual token of the class's method. Empty in an interface.
    pub methods: Vec<Token>,
}

impl ClassInfo {
    /// What a [`ClassRef::Internal`] to this class holds.
    pub fn offset(&self) -> usize {
        self.at - 3
    }

    pub(crate) fn read_all(r: &mut Reader, format: Format) -> Result<Vec<Self>> {
        if format.since(2) {
            let length = r.u16("signature_pool_length")?;
            r.bytes("signature_pool", length.into())?;
        }
        let mut classes = Vec::new();
        while let Some(bitfield) = r.peek() {
            let name = if bitfield & 0x80 == 0 { "class_info" } else { "interface_info" };
            classes.push(r.group(name, |r| Self::read(r, format))?);
        }
        Ok(classes)
    }

    fn read(r: &mut Reader, format: Format) -> Result<Self> {
        let at = r.position();
        let bitfield = r.bits("flags and interface_count", 1)? as u8;
        let [is_interface, shareable, remote] = [0x80, 0x40, 0x20].map(|bit| bitfield & bit != 0);
        if bitfield & 0x10 != 0 || remote && !format.since(2) {
            return Err(
                r.error(at, format!("The class flags {:X} have a bit that is not defined.", bitfield >> 4))
            );
        }
        let mut layout = if is_interface { None } else { Some(ClassLayout::read(r, format)?) };
        let interfaces = r.list("interface", bitfield & 0x0F, |r| {
            let (at, interface) = (r.position(), r.class_ref("interface")?);
            let count = if is_interface { 0 } else { r.u8("count")? };
            Ok(ImplementedInterface { at, interface, methods: r.list("index", count, |r| r.token("index"))? })
        })?;
        if remote && is_interface {
            name(r, "interface_name")?;
        } else if remote {
            r.group("remote_interfaces", remote_interfaces)?;
        }
        if format.since(3)
            && let Some(layout) = &mut layout
        {
            let name = "public_virtual_method_token_mapping";
            layout.token_mapping = r.list(name, layout.public_methods.end(), |r| r.token(name))?;
            r.u8("CAP22_inheritable_public_method_token_count")?;
        }
        Ok(Self { at, shareable, remote, interfaces, layout })
    }
}

impl ClassLayout {
    fn read(r: &mut Reader, format: Format) -> Result<Self> {
        let superclass = r.class_ref("super_class_ref")?;
        let superclass = (superclass != ClassRef::from_bits(0xFFFF)).then_some(superclass);
        let instance_size = r.u8("declared_instance_size")?;
        let first_reference = r.token("first_reference_token")?;
        let reference_count = r.u8("reference_count")?;
        let public = (r.u8("public_method_table_base")?, r.u8("public_method_table_count")?);
        let package = (r.u8("package_method_table_base")?, r.u8("package_method_table_count")?);
        let mut table = |name: &'static str, (base, count): (u8, u8)| {
            let at = r.position();
            let entry = |r: &mut Reader| {
                let method = format.method_offset(r, name)?;
                Ok((method.offset != 0xFFFF).then_some(method))
            };
            r.list(name, count, entry).map(|entries| MethodTable { at, base, entries })
        };
        Ok(Self {
            superclass,
            instance_size,
            first_reference,
            reference_count,
            public_methods: table("public_virtual_method_table", public)?,
            package_methods: table("package_virtual_method_table", package)?,
            token_mapping: Vec::new(),
        })
    }
}

impl MethodTable {
    /// The number that is one past the token of the last entry.
    pub fn end(&self) -> usize {
        usize::from(self.base) + self.entries.len()
    }
}

fn name(r: &mut Reader, name: &'static str) -> Result<()> {
    let length = r.u8("length")?;
    r.text(name, length.into()).map(drop)
}

fn remote_interfaces(r: &mut Reader) -> Result<()> {
    let count = r.u8("remote_methods_count")?;
    r.list("remote_method", count, |r| {
        r.bits("remote_method_hash", 2)?;
        r.u16("signature_offset")?;
        r.token("virtual_method_token")
    })?;
    name(r, "hash_modifier")?;
    name(r, "class_name")?;
    let count = r.u8("remote_interfaces_count")?;
    r.list("remote_interface", count, |r| r.class_ref("remote_interface")).map(drop)
}
