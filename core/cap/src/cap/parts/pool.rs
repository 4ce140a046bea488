//! The ConstantPool component: every class, field and method that the code names.

use cardlab_base::Result;

use super::Format;
use crate::cap::reader::Reader;
use crate::cap::{ClassRef, MethodOffset, Token};

#[derive(Clone, Copy, Debug)]
pub struct PoolEntry {
    pub at: usize,
    pub item: PoolItem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PoolItem {
    Class(ClassRef),
    InstanceField(ClassRef, Token),
    VirtualMethod(ClassRef, Token),
    /// The class is the caller's; the token is one of its superclass.
    SuperMethod(ClassRef, Token),
    /// An internal one is an offset into the static field image.
    StaticField(StaticRef<u16>),
    /// Also constructors and private methods, which need no dispatch.
    StaticMethod(StaticRef<MethodOffset>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StaticRef<T> {
    Internal(T),
    External(ClassRef, Token),
}

impl PoolEntry {
    pub(crate) fn read_all(r: &mut Reader, format: Format) -> Result<Vec<Self>> {
        let count = r.u16("count")?;
        r.list("constant", count, |r| Ok(Self { at: r.position(), item: PoolItem::read(r, format)? }))
    }
}

impl PoolItem {
    fn read(r: &mut Reader, format: Format) -> Result<Self> {
        let tag = r.u8("tag")?;
        let external = r.peek().is_some_and(|byte| byte >= 0x80);
        Ok(match tag {
            1 => {
                let class = r.class_ref("class_ref")?;
                padding(r)?;
                Self::Class(class)
            }
            2 => Self::InstanceField(r.class_ref("class")?, r.token("instance_field_token")?),
            3 => Self::VirtualMethod(r.class_ref("class")?, r.token("virtual_method_token")?),
            4 => Self::SuperMethod(r.class_ref("class")?, r.token("super_method_token")?),
            5 if external => {
                Self::StaticField(StaticRef::External(r.class_ref("class")?, r.token("static_field_token")?))
            }
            6 if external => Self::StaticMethod(StaticRef::External(
                r.class_ref("class")?,
                r.token("static_method_token")?,
            )),
            5 => {
                padding(r)?;
                Self::StaticField(StaticRef::Internal(r.u16("static_field_offset")?))
            }
            6 => {
                if !format.extended {
                    padding(r)?;
                }
                Self::StaticMethod(StaticRef::Internal(format.method_offset(r, "static_method_offset")?))
            }
            _ => {
                return Err(
                    r.error(r.position() - 1, format!("A constant has a tag from 1 to 6, not {tag}."))
                );
            }
        })
    }
}

pub(super) fn padding(r: &mut Reader) -> Result<()> {
    match r.u8("padding")? {
        0 => Ok(()),
        byte => Err(r.error(r.position() - 1, format!("This padding byte must be 0, not {byte}."))),
    }
}
