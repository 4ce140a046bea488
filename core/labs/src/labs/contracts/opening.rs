//! Contracts that are opened as files, and the user's own code on the shelf.

use std::sync::Arc;

use cardlab_base::{Diagnostic, Result, text};
use cardlab_models::contract::Verb;

use super::{ContractsSetup, Shelf, with_files};
use crate::labs::subject::{CONTRACTS_NEED_A_FILE, FileKind, Keys, OwnCode, ShowsCode, SortedFiles};
use crate::scenario::{Lab, Scenario, codes};

impl Scenario<ContractsSetup> {
    /// This scenario with more files, each given with its path. A contract goes to the last applet that has
    /// its AID, or else on the shelf by itself.
    pub fn opening(&self, files: Vec<(String, Arc<[u8]>)>) -> Result<Self> {
        let (contracts, others): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|(path, bytes)| FileKind::of(path, bytes) == FileKind::Contract);
        let has_only_contracts = others.is_empty() && !contracts.is_empty();
        let mut scenario =
            if has_only_contracts { self.clone() } else { with_files(&SortedFiles::sort(others), self)? };
        for (path, bytes) in contracts {
            scenario.take_contract(&bytes).map_err(|fault| {
                let message = format!("In `{path}`: {}", fault.message);
                fault.with_message(message)
            })?;
        }
        Ok(scenario)
    }

    fn take_contract(&mut self, bytes: &[u8]) -> Result<()> {
        let text = text::decode(bytes)?;
        let aid = super::text::keys(&text)?.aid;
        let mut shelf = Shelf::new(self, None)?;
        let owner = shelf.applets.iter().rposition(|applet| Some(applet.aid) == aid);
        if owner.is_none() {
            self.setup.add_blank(&shelf);
            shelf = Shelf::new(self, Some(&shelf))?;
        }
        self.setup.set_text(&shelf, owner.unwrap_or(shelf.applets.len() - 1), &text)?;
        Ok(())
    }

    fn has_on_shelf(&self, bytes: &[u8]) -> bool {
        self.setup.contract.iter().any(|(_, applet)| self.file(&applet.file).is_ok_and(|it| it == bytes))
    }
}

impl ShowsCode for ContractsSetup {
    const HAS_EDITS: bool = false;

    /// The file that the user put on the shelf last, with those of the others that it imports.
    fn own_code(scenario: &Scenario<Self>) -> Option<OwnCode> {
        let files = scenario.setup.contract.iter().map(|(_, applet)| &applet.file);
        let file = files.filter(|file| scenario.attachments.get(file).is_some()).last()?;
        if scenario.is_set_work() {
            return None;
        }
        let mut names = scenario.setup.file_names();
        names.sort_unstable();
        names.dedup();
        let contents = |name: &str| Some((name.to_owned(), scenario.file(name).ok()?.into()));
        let sorted_files = SortedFiles::sort(names.into_iter().filter_map(contents));
        let index = sorted_files.packages.iter().position(|package| package.name == *file)?;
        let exports = sorted_files.imports_of(index).iter().map(|import| import.name.clone()).collect();
        OwnCode::named_by(scenario, Keys { file: file.clone(), exports, ..Keys::default() }, "", &[])
    }

    fn shows(scenario: &Scenario<Self>, code: &OwnCode) -> bool {
        code.bytes().is_some_and(|bytes| scenario.has_on_shelf(bytes))
    }

    /// A shelf with files of the user's keeps its applets and requests. Any other gives way to an empty card.
    fn showing(current: &Scenario<Self>, code: &OwnCode) -> Result<Scenario<Self>> {
        let Some(name) = code.file_name() else {
            return Err(Diagnostic::new(codes::BAD_VALUE, CONTRACTS_NEED_A_FILE));
        };
        let is_own_shelf = !current.is_set_work() && !current.attachments.is_empty();
        let base = if is_own_shelf { current.clone() } else { Scenario::new(Self::default()) };
        // What a package imports is installed before it.
        let mut files = code.files(&code.setup().exports);
        files.reverse();
        files.extend(code.files(&[name.to_owned()]));
        let is_known = |bytes: &[u8]| {
            base.has_on_shelf(bytes)
                || base.setup.exports.iter().any(|it| base.file(it).is_ok_and(|it| it == bytes))
        };
        files.retain(|(file, bytes)| if file == name { !base.has_on_shelf(bytes) } else { !is_known(bytes) });
        if files.is_empty() {
            return Ok(base);
        }
        let mut scenario = with_files(&SortedFiles::sort(files), &base)?;
        let (shelf, known) = (Shelf::new(&scenario, None)?, base.setup.contract.len());
        for (index, applet) in shelf.applets.iter().enumerate().skip(known) {
            let is_new_version = shelf.applets[..index].iter().any(|other| other.aid == applet.aid);
            let verb = if is_new_version { Verb::Update } else { Verb::Install };
            scenario.setup.steps.push(format!("{} {}", verb.word(), applet.name));
        }
        if base.title.is_empty() || base.setup.file_names().contains(&base.title.as_str()) {
            name.clone_into(&mut scenario.title);
        }
        Ok(scenario)
    }
}
