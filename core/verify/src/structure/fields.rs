//! Where fields lie in an object and in the static image. A card knows which cells hold references
//! only from these layouts, so a field in the wrong place turns a number into a reference.

use cardlab_base::Result;
use cardlab_cap::cap::{ClassInfo, Tag, Token};
use cardlab_cap::program::{ClassId, Element, FieldId, ValueType};

use super::{StructureChecker, fail};
use crate::codes::FIELD_LAYOUT;

impl StructureChecker<'_> {
    /// Checks that the tokens of the fields number their cells in this order: exported numbers, exported
    /// references, other references, other numbers.
    pub(super) fn check_instance_fields(&self, class: ClassId, info: &ClassInfo) -> Result<()> {
        let program = self.program;
        let mut fields: Vec<FieldId> =
            program[class].fields.iter().copied().filter(|&it| !program[it].is_static()).collect();
        fields.sort_by_key(|&field| program[field].token);
        let bad_class = |at: usize, problem: String| {
            fail(
                FIELD_LAYOUT,
                Tag::CLASS,
                info.at + at,
                format!("The {} {problem}.", program.class_title(class)),
            )
        };
        let Some(layout) = &info.layout else {
            return if fields.is_empty() { Ok(()) } else { bad_class(0, "has an instance field".into()) };
        };
        let first_reference = usize::from(layout.first_reference.0);
        let references = first_reference..first_reference + usize::from(layout.reference_count);
        if references.is_empty() && layout.first_reference != Token::NONE {
            return bad_class(4, "has no reference fields, so its first reference token must be FF".into());
        }
        let (mut cell, mut rank) = (0, 0);
        for id in fields {
            let field = &program[id];
            let is_reference = field.value_type.is_reference();
            let own_rank = match (field.modifiers.is_exported(), is_reference) {
                (true, false) => 0,
                (true, true) => 1,
                (false, true) => 2,
                (false, false) => 3,
            };
            let cells = cell..cell + field.value_type.words();
            let problem = if usize::from(field.token.0) != cell {
                format!("has the token {}, but the next free cell is {cell}", field.token)
            } else if cells.clone().any(|cell| references.contains(&cell) != is_reference) {
                let (is, among) =
                    if is_reference { ("a reference", "outside") } else { ("a number", "among") };
                format!("is {is}, but lies {among} the cells that the Class component marks as references")
            } else if own_rank < rank {
                "is out of order: exported numbers come first, then exported references, \
                 other references and other numbers"
                    .to_owned()
            } else {
                (cell, rank) = (cells.end, own_rank);
                continue;
            };
            return self.bad_field(id, &problem);
        }
        if cell != usize::from(layout.instance_size) {
            return bad_class(
                3,
                format!("declares {} cells, but its fields take {cell}", layout.instance_size),
            );
        }
        Ok(())
    }

    pub(super) fn check_static_fields(&self) -> Result<()> {
        let (program, image) = (self.program, &self.file.static_fields);
        let offsets = program
            .fields
            .iter()
            .zip(0..)
            .filter_map(|(field, id)| Some((usize::from(field.image_offset?), FieldId(id))));
        let mut fields: Vec<(usize, FieldId)> = offsets.collect();
        fields.sort_unstable();
        let references_end = 2 * usize::from(image.reference_count);
        let mut free = 0;
        for (offset, id) in fields {
            let value_type = program[id].value_type;
            let is_byte = matches!(
                value_type,
                ValueType { element: Element::Boolean | Element::Byte, is_array: false }
            );
            let end = offset + if is_byte { 1 } else { 2 * value_type.words() };
            let problem = if offset < free {
                "overlaps another static field"
            } else if end > image.image_size.into() {
                "lies outside the static field image"
            } else if value_type.is_reference() && (offset >= references_end || offset % 2 == 1) {
                "is a reference, but is not one of the image's references"
            } else if !value_type.is_reference() && offset < references_end {
                "is a number, but lies among the image's references"
            } else {
                free = end;
                continue;
            };
            return self.bad_field(id, problem);
        }
        Ok(())
    }

    fn bad_field(&self, field: FieldId, problem: &str) -> Result<()> {
        fail(
            FIELD_LAYOUT,
            Tag::DESCRIPTOR,
            self.program[field].described_at,
            format!("{} {problem}.", self.program.field_path(field)),
        )
    }
}
