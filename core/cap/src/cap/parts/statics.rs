//! The StaticField and StaticResources components: data that exists before any code runs.

use cardlab_base::Result;

use crate::cap::reader::Reader;

/// The layout of the image, which is the memory of all static fields. It holds the references first,
/// those with an array to start with foremost, and then the primitives.
#[derive(Clone, Debug)]
pub struct StaticFields {
    /// The bytes of the whole image.
    pub image_size: u16,
    /// How many references it starts with, at two bytes each.
    pub reference_count: u16,
    /// The arrays that the first of those references start out with.
    pub arrays: Vec<ArrayInit>,
}

/// An array that a static field holds before any code runs.
#[derive(Clone, Copy, Debug)]
pub struct ArrayInit {
    /// Where its entry starts, counted from the component's tag.
    pub at: usize,
    /// The type of its elements, which should be 2 for boolean, 3 for byte, 4 for short or 5 for int.
    pub element: u8,
    /// The bytes of all its elements together.
    pub size: u16,
}

/// A piece of read-only data in the StaticResources component.
#[derive(Clone, Copy, Debug)]
pub struct Resource {
    /// The number by which code asks for it.
    pub id: u16,
    /// Its length in bytes.
    pub size: u32,
}

impl StaticFields {
    pub(crate) fn read(r: &mut Reader) -> Result<Self> {
        let image_size = r.u16("image_size")?;
        let reference_count = r.u16("reference_count")?;
        let array_count = r.u16("array_init_count")?;
        let arrays = r.list("array_init", array_count, ArrayInit::read)?;
        let defaults = r.u16("default_value_count")?;
        let others = r.u16("non_default_value_count")?;
        r.bytes("non_default_values", others.into())?;
        let needed = 2 * u32::from(reference_count) + u32::from(defaults) + u32::from(others);
        if needed != u32::from(image_size) {
            return Err(r.error(
                3,
                format!("The static fields take {needed} bytes, but the image has {image_size}."),
            ));
        }
        if array_count > reference_count {
            return Err(r.error(
                7,
                format!("There are {array_count} arrays for {reference_count} reference fields."),
            ));
        }
        Ok(Self { image_size, reference_count, arrays })
    }
}

impl ArrayInit {
    fn read(r: &mut Reader) -> Result<Self> {
        let (at, element, size) = (r.position(), r.u8("type")?, r.u16("count")?);
        r.bytes("values", size.into())?;
        Ok(Self { at, element, size })
    }
}

impl Resource {
    pub(crate) fn read_all(r: &mut Reader) -> Result<Vec<Self>> {
        let count = r.u16("resource_count")?;
        let mut seen = std::collections::BTreeSet::new();
        let resources = r.list("resource", count, |r| {
            let resource = Self { id: r.u16("resource_id")?, size: r.number("resource_size", 4)? };
            if !seen.insert(resource.id) {
                return Err(r.error(r.position() - 6, format!("Two resources have the id {}.", resource.id)));
            }
            Ok(resource)
        })?;
        for resource in &resources {
            r.bytes("static_resource", resource.size as usize)?;
        }
        Ok(resources)
    }
}
