//! A class lists every interface that it has, and maps each interface's methods to its own.

use cardlab_base::Result;
use cardlab_cap::cap::{ClassInfo, ClassRef, ImplementedInterface, Tag};
use cardlab_cap::export::Modifiers;
use cardlab_cap::program::codes::BAD_HIERARCHY;
use cardlab_cap::program::{ClassId, MethodId};

use super::method_tables::CallTarget;
use super::{StructureChecker, fail};
use crate::codes::NOT_IMPLEMENTED;

impl StructureChecker<'_> {
    pub(super) fn check_interfaces(&self, id: ClassId, info: &ClassInfo) -> Result<()> {
        let (program, class) = (self.program, &self.program[id]);
        debug_assert_eq!(info.interfaces.len(), class.interfaces.len(), "the linker found each interface");
        if let Some((at, message)) = self.unlisted_interface(id, info, false) {
            return fail(NOT_IMPLEMENTED, Tag::CLASS, at, message);
        }
        if !class.is_interface() {
            self.check_described_interfaces(id, info)?;
            for (implemented, &interface) in
                info.interfaces.iter().zip(&class.interfaces).filter(|(_, it)| !program.is_missing(**it))
            {
                self.check_implementation(id, interface, implemented)?;
            }
        }
        self.check_shareable(id, info)
    }

    /// A card does not search superinterfaces, so a class lists them all. This finds one that it lacks
    /// above either its `own` or its imported interfaces, and gives the place and the message.
    pub(super) fn unlisted_interface(
        &self,
        id: ClassId,
        info: &ClassInfo,
        own: bool,
    ) -> Option<(usize, String)> {
        let program = self.program;
        let has = |wanted: &ClassId| program.ancestry(id).any(|it| program[it].interfaces.contains(wanted));
        let mut listed =
            info.interfaces.iter().zip(&program[id].interfaces).filter(|(_, it)| program.is_own(**it) == own);
        listed.find_map(|(implemented, &interface)| {
            let needed = program[interface]
                .interfaces
                .iter()
                .filter(|&&it| !program.is_missing(it) && self.is_as_imported(it));
            let lacking = *needed.into_iter().find(|it| !has(it))?;
            let [lacking, interface] = [lacking, interface].map(|it| program.class_name(it));
            let title = program.class_title(id);
            Some((
                implemented.at,
                format!(
                    "The {title} lists the interface {interface}, but not {lacking}, which that extends."
                ),
            ))
        })
    }

    fn check_described_interfaces(&self, id: ClassId, info: &ClassInfo) -> Result<()> {
        let mut descriptors = self.file.descriptor.iter().flat_map(|it| &it.packages).flatten();
        let Some(descriptor) =
            descriptors.find(|it| it.this_class == ClassRef::Internal(info.offset() as u16))
        else {
            return Ok(());
        };
        let (listed, name) =
            (|| info.interfaces.iter().map(|it| it.interface), || self.program.class_name(id));
        if let Some(index) = listed().position(|interface| !descriptor.interfaces.contains(&interface)) {
            let interface = self.program.class_name(self.program[id].interfaces[index]);
            return fail(
                NOT_IMPLEMENTED,
                Tag::DESCRIPTOR,
                descriptor.at,
                format!("The Descriptor of {} lacks its interface {interface}.", name()),
            );
        }
        match descriptor.interfaces.iter().position(|described| !listed().any(|it| it == *described)) {
            Some(index) => {
                let message = format!(
                    "The Descriptor gives {} an interface that the Class component does not.",
                    name()
                );
                fail(NOT_IMPLEMENTED, Tag::DESCRIPTOR, descriptor.at + 9 + 2 * index, message)
            }
            None => Ok(()),
        }
    }

    /// Whether the class is known in the very version that is imported. A later one that stands in for it
    /// may demand more.
    fn is_as_imported(&self, class: ClassId) -> bool {
        let package = self.program.package_of(class);
        package
            .export_file()
            .is_none_or(|file| package.identity.is_some_and(|(_, version)| version == file.version))
    }

    fn check_implementation(
        &self,
        class: ClassId,
        interface: ClassId,
        implemented: &ImplementedInterface,
    ) -> Result<()> {
        let program = self.program;
        let declared = &program[interface].virtuals;
        let bad = |at: usize, problem: String| {
            let [class, interface] = [class, interface].map(|it| program.class_name(it));
            fail(NOT_IMPLEMENTED, Tag::CLASS, at, format!("{class} implements {interface}, but {problem}."))
        };
        if implemented.methods.len() > declared.len() {
            return bad(
                implemented.at + 2,
                format!("maps {} methods, and that has {}", implemented.methods.len(), declared.len()),
            );
        }
        if self.is_as_imported(interface)
            && let Some(&(_, lacking)) = declared.get(implemented.methods.len())
        {
            return bad(
                implemented.at + 2,
                format!("lacks its method `{}`", self.plain_declaration(lacking)),
            );
        }
        for (index, (&token, &(_, wanted))) in implemented.methods.iter().zip(declared).enumerate() {
            let signature = &program[wanted].signature;
            let found = match self.target(class, token) {
                CallTarget::Own(method) if token.is_package_visible() => {
                    format!("{}, which is not public", program.method_path(method))
                }
                CallTarget::Own(method)
                    if program.same_signature(&program[method].signature, signature) == Ok(false) =>
                {
                    format!("`{}`", self.plain_declaration(method))
                }
                CallTarget::Imported(_, method)
                    if *method.descriptor != program.method_descriptor(signature)
                        && self.has_no_missing_class(wanted) =>
                {
                    format!("{}{}", method.name, method.descriptor)
                }
                CallTarget::Nothing => format!("the token {token}, which no method has"),
                _ => continue,
            };
            return bad(
                implemented.at + 3 + index,
                format!("for `{}` it gives {found}", self.plain_declaration(wanted)),
            );
        }
        Ok(())
    }

    fn has_no_missing_class(&self, method: MethodId) -> bool {
        !self.program[method]
            .signature
            .types()
            .filter_map(|it| it.class())
            .any(|class| self.program.is_missing(class))
    }

    fn plain_declaration(&self, method: MethodId) -> String {
        let (program, signature) = (self.program, &self.program[method].signature);
        format!(
            "{} {}{}",
            program.result_name(signature),
            program.method_name(method),
            program.parameter_list(signature)
        )
    }

    /// Checks the mark that says that a class is shareable. The firewall lets a call through to another
    /// applet's object by this one flag.
    fn check_shareable(&self, id: ClassId, info: &ClassInfo) -> Result<()> {
        let (program, class) = (self.program, &self.program[id]);
        let supertypes = || class.interfaces.iter().copied().chain(class.superclass);
        let due = self.is_framework_class(id, "Shareable")
            || supertypes().any(|it| program[it].modifiers.has(Modifiers::SHAREABLE));
        if due == info.shareable || !due && supertypes().any(|it| program[it].missing_ancestor.is_some()) {
            return Ok(());
        }
        let (marked, does) = if due { ("not marked", "does") } else { ("marked", "does not") };
        let message = format!(
            "The {} is {marked} as shareable, but {does} inherit from Shareable.",
            program.class_title(id)
        );
        fail(BAD_HIERARCHY, Tag::CLASS, info.at, message)
    }
}
