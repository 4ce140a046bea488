//! Finds names for the file's own classes and members: in the Debug component, in the package's own
//! export file, or from the part that they play.

use std::sync::Arc;

use super::*;
use crate::export::{ExportMember, Modifiers};

impl Linker<'_> {
    pub(super) fn name_classes(&mut self) {
        for debug in self.file.debug.iter().flatten() {
            let Some(class) = self.own_class(debug.location) else { continue };
            let (name, package) = (Name::Shared(debug.name.clone()), self.program[class].package);
            if let Some((package_name, _)) = name.rsplit_once('/') {
                self.program[package].name = Some(package_name.into());
            }
            self.program[class].name = Some(name.unqualified());
            self.program[class].source_file = Some(Name::Shared(debug.source_file.clone()));
        }
        for class in (0..self.file.classes.len() as u16).map(ClassId) {
            let Some(file) = self.own_export_file(class) else { continue };
            let package = self.program[class].package;
            self.program[package].name = Some(file.name.clone());
            if let Some(export) = file.class(self.program[class].token) {
                self.program[class].name = Some(export.name.clone());
            }
        }
    }

    pub(super) fn name_members(&mut self) {
        self.name_from_debug();
        for (info, class) in self.file.classes.iter().zip((0..).map(ClassId)) {
            self.name_from_export_file(class);
            for (implemented, interface) in info.interfaces.iter().zip(self.program[class].interfaces.clone())
            {
                for (&token, index) in implemented.methods.iter().zip(0..) {
                    let declared = self.program[interface].virtual_method(crate::cap::Token(index));
                    if let Some(declared) = declared
                        && let Some(method) = self.program[class].virtual_method(token)
                    {
                        let name = self.program[declared].name.clone();
                        self.name_if_unnamed(method, name);
                    }
                }
            }
        }
        for (applet, index) in self.file.applets.iter().zip(1..) {
            let Some(install) = self.own_method(applet.install) else { continue };
            self.name_if_unnamed(install, Some(Name::BuiltIn("install")));
            let class = self.program[install].class;
            if self.program[class].name.is_none() {
                self.program[class].name = Some(format!("Applet{index}").into());
            }
        }
    }

    fn name_if_unnamed(&mut self, method: MethodId, name: Option<Name>) {
        if self.program[method].name.is_none() {
            self.program[method].name = name;
        }
    }

    fn name_from_debug(&mut self) {
        for debug in self.file.debug.iter().flatten() {
            let Some(class) = self.own_class(debug.location) else { continue };
            for field in debug.fields.iter().take(cardlab_base::limits::CLASS_MEMBERS) {
                let location = |it: &Field| it.image_offset.unwrap_or(it.token.0.into());
                let is_it = |it: &Field| it.is_static() == field.is_static && location(it) == field.location;
                if let Some(&id) = self.program[class].fields.iter().find(|&&id| is_it(&self.program[id])) {
                    self.program[id].name = Some(Name::Shared(field.name.clone()));
                }
            }
            for method in &debug.methods {
                let Some(id) = self.own_method(method.location) else { continue };
                self.program[id].name = Some(Name::Shared(method.name.clone()));
                if let Some(body) = &mut self.program[id].body {
                    (body.lines, body.variables) = (method.lines.clone(), method.variables.clone());
                }
            }
        }
    }

    fn name_from_export_file(&mut self, class: ClassId) {
        let Some(file) = self.own_export_file(class) else { return };
        let Some(export) = file.class(self.program[class].token) else { return };
        let name = |members: &[ExportMember], token, modifiers: Modifiers| {
            if !modifiers.is_exported() {
                return None;
            }
            let same =
                |it: &&ExportMember| it.token == token && it.modifiers.is_virtual() == modifiers.is_virtual();
            members.iter().find(same).map(|member| member.name.clone())
        };
        for id in self.program[class].methods.clone() {
            self.name_if_unnamed(
                id,
                name(&export.methods, self.program[id].token, self.program[id].modifiers),
            );
        }
        for id in self.program[class].fields.clone() {
            let field = &mut self.program[id];
            if field.name.is_none() {
                field.name = name(&export.fields, field.token, field.modifiers);
            }
        }
    }

    fn own_export_file(&self, class: ClassId) -> Option<Arc<ExportFile>> {
        let (aid, version) = self.program.package_of(class).identity?;
        self.program.library.find_supplied(aid, version).filter(|file| file.has_real_names).cloned()
    }
}
