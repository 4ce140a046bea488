//! The structural checks: each component against the others, and the package against its export file.
//!
//! Type inference trusts the Descriptor, while a card runs on the other components and never sees
//! it. These checks are what makes the two the same program.

mod classes;
mod directory;
mod exports;
mod fields;
mod handlers;
mod interfaces;
mod method_tables;
mod own_export;
mod ref_locations;
mod tokens;
mod warnings;

use cardlab_base::{Code, Diagnostic, Result};
use cardlab_cap::cap::{CapFile, ClassInfo, MethodOffset, Tag};
use cardlab_cap::export::Library;
use cardlab_cap::program::{ClassId, MethodId, Program};
pub(super) use directory::check_components;

/// The first fault of each group of checks, and then the warnings.
pub(super) fn check_program(file: &CapFile, program: &Program, library: &Library) -> [Vec<Diagnostic>; 2] {
    let offsets =
        program.methods.iter().zip(0..).filter_map(|(method, id)| Some((method.offset?, MethodId(id))));
    let mut structure = StructureChecker { file, program, method_offsets: offsets.collect() };
    structure.method_offsets.sort_unstable();
    let outcomes = [
        structure.check_classes(),
        structure.check_class_tokens(),
        structure.check_static_fields(),
        structure.ill_typed_array(true).map_or(Ok(()), Err),
        structure.check_int_flag(),
        structure.check_applets(),
        structure.check_handler_tables(),
        structure.check_ref_locations(),
        structure.check_export_component(),
        structure.check_own_export_files(library),
    ];
    [outcomes.into_iter().filter_map(Result::err).collect(), structure.warnings()]
}

/// A linked file whose structure is being checked. Each file of this module adds its checks to this type.
struct StructureChecker<'a> {
    file: &'a CapFile,
    program: &'a Program,
    /// The own methods by where they are, sorted.
    method_offsets: Vec<(MethodOffset, MethodId)>,
}

impl<'a> StructureChecker<'a> {
    fn check_classes(&self) -> Result<()> {
        for (class, info) in self.classes() {
            debug_assert!(self.program.is_own(class), "own classes come first, in the order of the file");
            self.check_class(class, info)?;
            self.check_member_tokens(class)?;
            self.check_instance_fields(class, info)?;
            self.check_method_tables(class, info)?;
            self.check_interfaces(class, info)?;
        }
        Ok(())
    }

    fn classes(&self) -> impl Iterator<Item = (ClassId, &'a ClassInfo)> + use<'a> {
        (0..).map(ClassId).zip(&self.file.classes)
    }

    /// The Class component's entry for `class`. `None` for an imported class.
    fn info(&self, class: ClassId) -> Option<&'a ClassInfo> {
        self.file.classes.get(usize::from(class.0))
    }

    fn method_at(&self, offset: MethodOffset, tag: Tag, at: usize) -> Result<MethodId> {
        match self.method_offsets.binary_search_by_key(&offset, |&(offset, _)| offset) {
            Ok(index) => Ok(self.method_offsets[index].1),
            Err(_) => fail(
                cardlab_cap::program::codes::BAD_REFERENCE,
                tag,
                at,
                format!("No method starts at {offset}."),
            ),
        }
    }
}

#[cold]
fn fail<T>(code: Code, tag: Tag, at: usize, message: impl Into<String>) -> Result<T> {
    Err(Diagnostic::new(code, message).at(tag.at(at)))
}
