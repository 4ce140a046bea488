//! The changes that the page makes to a scenario. Each takes the shelf of the keys as they stand, and
//! leaves keys that can be read.

use cardlab_base::{Diagnostic, Result};
use cardlab_cap::cap::Aid;
use cardlab_cap::cap::codes::NOT_A_CAP_FILE;
use cardlab_cap::export::Library;
use cardlab_models::contract::{Change, Contract, Mend, Preparation, Profile, Tokens, Verb};

use super::name_table::{NameTable, check_name};
use super::{AppletSetup, ContractsSetup, History, ScannedFile, Shelf, text};
use crate::labs::subject::{NamedFile, SortedFiles};
use crate::scenario::{Fault, Scenario, codes};

impl ContractsSetup {
    /// Puts `steps` in place of those in `range`. What was expected of the steps from there on is dropped.
    pub fn replace_steps(&mut self, range: std::ops::Range<usize>, steps: impl IntoIterator<Item = String>) {
        let end = range.end.min(self.steps.len());
        self.expect.truncate(range.start);
        self.steps.splice(range.start.min(end)..end, steps);
    }

    /// Changes the card's profile, and drops what was expected under the old one.
    pub fn set_profile(&mut self, profile: Profile) {
        self.expect.clear();
        self.profile = profile;
    }

    /// Writes `contract` into the keys of the applet at `index`. On an error the keys stay as they were.
    pub fn set_contract(&mut self, shelf: &Shelf, index: usize, contract: &Contract) -> Result<()> {
        let old = &self.contract.0[index].1;
        let keys = AppletSetup {
            file: old.file.clone(),
            aid: old.aid,
            ..shelf.name_table.keys(index, contract, true)
        };
        self.revise(shelf, |setup| setup.contract.0[index].1 = keys)?;
        Ok(())
    }

    /// Gives an applet one more service, with the first tokens that are free.
    pub fn add_service(&mut self, shelf: &Shelf, index: usize, name: &str) -> Result<()> {
        let (name, contract) = (name.trim(), shelf.contract(index));
        let mut provides = shelf.name_table.keys(index, &contract, true).provides.unwrap_or_default();
        if provides.get(name).is_some() {
            return Err(Diagnostic::new(codes::BAD_VALUE, format!("It provides `{name}` already.")));
        }
        let is_free =
            |&[interface, method]: &[u8; 2]| !contract.provides.contains(&Tokens::new(interface, method));
        provides.insert(name, (0..=u16::MAX).map(u16::to_be_bytes).find(is_free).unwrap_or_default());
        self.revise(shelf, |setup| setup.contract.0[index].1.provides = Some(provides))?;
        Ok(())
    }

    /// Reads `text` as the contract of the applet at `index`, and gives the shelf as it is afterwards. The
    /// place of a fault is in `text`.
    pub fn set_text(&mut self, shelf: &Shelf, index: usize, text: &str) -> Result<Shelf> {
        let keys = AppletSetup { file: self.contract.0[index].1.file.clone(), ..text::keys(text)? };
        let revised = self.revise(shelf, |setup| setup.contract.0[index].1 = keys);
        revised.map_err(|fault| text::placed(fault, &shelf.applets[index].name, text))
    }

    /// Renames the applet at `index`, in the steps and the other contracts too. It fails if the name is taken
    /// or is not one.
    pub fn rename(&mut self, shelf: &Shelf, index: usize, name: &str) -> Result<()> {
        let name = name.trim();
        check_name(name)?;
        if shelf.name_table.find(name).is_some_and(|other| other != index) {
            return Err(Diagnostic::new(codes::BAD_VALUE, format!("Another applet is called `{name}`.")));
        }
        let old = &shelf.applets[index].name;
        for step in &mut self.steps {
            if let Ok(change) = shelf.change(step)
                && change.applet.name == *old
            {
                *step = format!("{} {name}", change.verb.word());
            }
        }
        self.revise(shelf, |setup| setup.contract.0[index].0 = name.to_owned())?;
        Ok(())
    }

    /// Takes an applet off the shelf, with its steps. Its file goes on serving those that import it.
    pub fn delete(&mut self, shelf: &Shelf, index: usize) -> Result<()> {
        let gone = &shelf.applets[index];
        self.revise(shelf, |setup| {
            let file = setup.contract.0.remove(index).1.file;
            setup.steps.retain(|step| shelf.change(step).is_ok_and(|change| change.applet.name != gone.name));
            let is_imported =
                shelf.applets.iter().filter_map(|it| it.scan()).any(|it| it.imports.contains(&gone.aid));
            if is_imported && gone.scan().is_some() && !setup.exports.contains(&file) {
                setup.exports.push(file);
            }
        })?;
        Ok(())
    }

    /// Adds an applet that is only a contract, under an AID that nothing on the shelf mentions.
    pub fn add_blank(&mut self, shelf: &Shelf) {
        let contracts = shelf.applets.iter().flat_map(|applet| applet.contract.as_ref().ok());
        let mut used: std::collections::BTreeSet<Aid> =
            contracts.flat_map(|contract| contract.aids()).collect();
        used.extend(shelf.name_table.aids());
        let candidates =
            (1..=u16::MAX).filter_map(|n| Aid::new(&[&b"\xF0JCV\x01"[..], &n.to_be_bytes(), &[1]].concat()));
        let aid = candidates.into_iter().find(|aid| !used.contains(aid));
        let name = self.unused_name("Applet");
        self.contract.insert(name, AppletSetup { aid, ..AppletSetup::default() });
    }

    /// Adds a copy with the same AID, to update the original with. Gives its name.
    pub fn add_version(&mut self, index: usize) -> String {
        let (name, keys) = self.contract.0[index].clone();
        let stem = match name.rsplit_once('-') {
            Some((stem, number)) if number.parse::<u16>().is_ok() => stem,
            _ => &name,
        };
        let name = self.unused_name(stem);
        self.contract.insert(&name, keys);
        name
    }

    /// Carries out a mend of the step at `index`, and gives the place that the step then has.
    pub fn apply_mend(&mut self, history: &History, index: usize, mend: &Mend) -> Result<usize> {
        let shelf = &history.shelf;
        let mut steps = Vec::new();
        for preparation in &mend.preparations {
            steps.push(match preparation {
                Preparation::Step(change) => change.to_string(),
                Preparation::Policy(aid, contract) => {
                    let installed = history.installed_at(history.start_of(index), *aid);
                    let name = installed.map_or_else(|| shelf.names().applet(*aid), |it| it.name.clone());
                    let version = self.add_version_with(shelf, shelf.find(&name)?, contract);
                    format!("{} {version}", Verb::UpdatePolicy.word())
                }
            });
        }
        let place = index + steps.len();
        if let Some(Change { verb, applet }) = &mend.change {
            let mut name = applet.name.clone();
            if let (Ok(contract), Ok(at)) = (&applet.contract, shelf.find(&name))
                && shelf.applets[at].contract.as_ref() != Ok(contract)
            {
                // To edit a contract that an earlier step loaded would change the card that the mend is for.
                let is_loaded_before = history.changes[..index].iter().any(|it| it.applet.name == name);
                if is_loaded_before {
                    name = self.add_version_with(shelf, at, contract);
                } else {
                    self.set_contract(shelf, at, contract)?;
                }
            }
            steps.push(format!("{} {name}", verb.word()));
        }
        if mend.leaves_profile {
            self.set_profile(Profile::Growing);
        }
        self.replace_steps(index..index + 1, steps);
        Ok(place)
    }

    fn add_version_with(&mut self, shelf: &Shelf, index: usize, contract: &Contract) -> String {
        let (name, old) = (self.add_version(index), &self.contract.0[index].1);
        let keys = AppletSetup {
            file: old.file.clone(),
            aid: old.aid,
            ..shelf.name_table.keys(index, contract, true)
        };
        self.contract.insert(&name, keys);
        name
    }

    fn unused_name(&self, stem: &str) -> String {
        let stem: String = stem.trim().chars().take(cardlab_base::limits::APPLET_NAME_CHARS - 6).collect();
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}-{number}")));
        names
            .find(|name| !self.contract.names().any(|other| other.eq_ignore_ascii_case(name)))
            .unwrap_or_default()
    }

    /// Makes a change, and spells anew what other contracts said by a name that is gone.
    fn revise(&mut self, shelf: &Shelf, change: impl FnOnce(&mut Self)) -> Result<Shelf, Fault> {
        let mut revised = Self { expect: Vec::new(), ..self.clone() };
        change(&mut revised);
        let (old, new) = (&shelf.name_table, Shelf::name_table(&revised, &shelf.files)?);
        for (_, keys) in &mut revised.contract.0 {
            respell(keys, old, &new);
        }
        let shelf = Shelf::with_files(&revised, shelf.files.clone())?;
        shelf.changes(&revised.steps)?;
        *self = revised;
        Ok(shelf)
    }
}

fn respell(keys: &mut AppletSetup, old: &NameTable, new: &NameTable) {
    for word in keys.calls.iter_mut().chain(&mut keys.needs).flatten() {
        if let (Err(_), Ok(service)) = (new.service(word), old.service(word)) {
            *word = new.spell_service(service);
        }
    }
    for word in keys.allows.iter_mut().flat_map(|allows| &mut allows.0).flat_map(|(_, clients)| clients) {
        if let (Err(_), Ok(client)) = (new.applet(word), old.applet(word)) {
            *word = new.spell_applet(client);
        }
    }
}

/// Puts opened CAP files on the shelf, and takes in export files.
pub fn with_files(
    sorted_files: &SortedFiles,
    current: &Scenario<ContractsSetup>,
) -> Result<Scenario<ContractsSetup>> {
    if sorted_files.packages.is_empty() && sorted_files.exports.is_empty() {
        return Err(Diagnostic::new(NOT_A_CAP_FILE, "This lab opens CAP files, export files and scenarios.")
            .with_hint(
                "To use the text of a contract, paste it into the Text tab of an applet's contract.",
            ));
    }
    let mut scenario = current.clone();
    for file in &sorted_files.exports {
        let name = attach(&mut scenario, file);
        scenario.setup.exports.retain(|other| *other != name);
        scenario.setup.exports.push(name);
    }
    for file in &sorted_files.packages {
        let in_file = |fault: Diagnostic| {
            let message = format!("`{}`: {}", file.name, fault.message);
            fault.with_message(message)
        };
        let loaded = ScannedFile::new(&file.bytes, &Library::default()).map_err(in_file)?;
        let name = scenario.setup.unused_name(&text::own_name(&loaded));
        let file = attach(&mut scenario, file);
        scenario.setup.contract.insert(name, AppletSetup { file, ..AppletSetup::default() });
    }
    Shelf::new(&scenario, None)?;
    Ok(scenario)
}

/// Gives the name under which the scenario has these bytes. No other file is overwritten.
fn attach(scenario: &mut Scenario<ContractsSetup>, file: &NamedFile) -> String {
    let mut names =
        std::iter::once(file.name.clone()).chain((2..).map(|number| format!("{number}-{}", file.name)));
    let name =
        names.find(|name| !scenario.file(name).is_ok_and(|bytes| *bytes != *file.bytes)).unwrap_or_default();
    if scenario.file(&name).is_err() {
        scenario.attachments.insert(&name, file.bytes.clone());
    }
    name
}
