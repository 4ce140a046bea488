//! The package against its own export file, which its clients were verified against.

use cardlab_base::{Diagnostic, Result};
use cardlab_cap::cap::{PackageInfo, Tag};
use cardlab_cap::export::{ExportClass, ExportFile, ExportMember, Library, Modifiers};
use cardlab_cap::program::{ClassId, PackageId};

use super::StructureChecker;
use crate::codes::EXPORT_MISMATCH;

impl StructureChecker<'_> {
    pub(super) fn check_own_export_files(&self, library: &Library) -> Result<()> {
        let program = self.program;
        for package in (0..program.own_package_count() as u16).map(PackageId) {
            let is_listed = |info: &&PackageInfo| program[package].identity == Some((info.aid, info.version));
            let Some(info) = self.file.header.packages.iter().find(is_listed) else { continue };
            let is_imported =
                |file: &ExportFile| self.file.imports.iter().any(|import| import.aid == file.aid);
            let is_own = |file: &ExportFile| {
                file.aid == info.aid
                    || Some(&file.name) == program[package].name.as_ref() && !is_imported(file)
            };
            let candidates = library.supplied().iter().filter(|file| file.has_real_names && is_own(file));
            let Some(given) =
                candidates.max_by_key(|file| (file.aid, file.version) == (info.aid, info.version))
            else {
                continue;
            };
            let mismatch =
                |message: String| Diagnostic::new(EXPORT_MISMATCH, message).at(Tag::HEADER.at(info.at));
            if (given.aid, given.version) != (info.aid, info.version) {
                let ExportFile { name, aid, version, .. } = &**given;
                return Err(mismatch(format!(
                    "The package is {} version {}, but the export file of {name} is for \
                     {aid} version {version}.",
                    info.aid, info.version
                )));
            }
            let classes: Vec<ClassId> = program
                .own_classes()
                .filter(|&it| program[it].package == package && self.must_export(it))
                .collect();
            if let Some(absent) =
                given.classes.iter().find(|class| !classes.iter().any(|&it| program[it].token == class.token))
            {
                return Err(mismatch(format!(
                    "The export file has {}, which the package does not export.",
                    absent.name
                )));
            }
            for class in classes {
                let place = Tag::CLASS.at(self.info(class).map_or(0, |info| info.at));
                let complete = program[class].missing_ancestor.is_none()
                    && self.program.missing_imports(self.file).is_empty();
                let problem = match given.class(program[class].token) {
                    Some(given) => difference(&program.export_class(class), given, complete),
                    None => Some("is not in the export file".to_owned()),
                };
                if let Some(problem) = problem {
                    return Err(mismatch(format!("The {} {problem}.", program.class_title(class))).at(place));
                }
            }
        }
        Ok(())
    }
}

/// The first way in which a class differs from its entry in the export file. Unless all imports are at
/// hand (`complete`), names of classes and inherited methods are not compared.
fn difference(actual: &ExportClass, given: &ExportClass, complete: bool) -> Option<String> {
    let mut compared = Modifiers::INTERFACE | Modifiers::SHAREABLE;
    for (_, modifier) in Modifiers::KEYWORDS {
        compared = compared | modifier;
    }
    if actual.modifiers & compared != given.modifiers & compared {
        return Some("has other modifiers than in the export file".to_owned());
    }
    if complete && !actual.modifiers.has(Modifiers::INTERFACE) && actual.supers != given.supers {
        return Some("has other superclasses than in the export file".to_owned());
    }
    if complete && let Some(lacking) = given.interfaces.iter().find(|it| !actual.interfaces.contains(it)) {
        return Some(format!("lacks the interface {lacking}, which the export file gives it"));
    }
    let same = |a: &ExportMember, b: &ExportMember| {
        let flags = |it: &ExportMember| {
            it.modifiers.with(Modifiers::STATIC, it.modifiers.has(Modifiers::CONSTRUCTOR)) & compared
        };
        a.token == b.token && flags(a) == flags(b) && (!complete || a.descriptor == b.descriptor)
    };
    for (actual, given) in [(&actual.fields, &given.fields), (&actual.methods, &given.methods)] {
        if complete
            && let Some(member) = given.iter().find(|&member| !actual.iter().any(|it| same(it, member)))
        {
            return Some(format!(
                "does not have {} {} with the token and modifiers that the export file gives it",
                member.name, member.descriptor
            ));
        }
        if let Some(member) = actual.iter().find(|&member| !given.iter().any(|it| same(it, member))) {
            return Some(format!(
                "has {} {}, which is not in the export file",
                member.name, member.descriptor
            ));
        }
    }
    None
}
