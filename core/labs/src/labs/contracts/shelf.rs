//! The applets of a scenario, with every name followed, and the steps that name them.

use std::rc::Rc;

use cardlab_base::text::{nearest, within_limit};
use cardlab_base::{Diagnostic, Result, limits};
use cardlab_cap::cap::Aid;
use cardlab_models::contract::{Applet, Change, Contract, Names, Scan, Tokens, Verb};

use super::files::Files;
use super::name_table::{NameTable, in_applet_key};
use super::{ContractsSetup, ScannedFile};
use crate::scenario::{Fault, InKey, Scenario, codes};

/// The applets that a scenario's steps can put on the card, each with its contract and any code.
#[derive(Debug)]
pub struct Shelf {
    /// The applets, in the order of the scenario.
    pub applets: Vec<Rc<Applet>>,
    pub(super) name_table: NameTable,
    pub(super) files: Rc<Files>,
}

impl Shelf {
    /// Reads the scenario's applets. The files of `previous` are not verified again.
    pub fn new(scenario: &Scenario<ContractsSetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        within_limit("The scenario", scenario.setup.contract.len(), limits::APPLETS, "applets")
            .in_key("contract")?;
        Self::with_files(&scenario.setup, Files::new(scenario, previous.map(|shelf| &shelf.files))?)
    }

    pub(super) fn with_files(setup: &ContractsSetup, files: Rc<Files>) -> Result<Self, Fault> {
        let name_table = Self::name_table(setup, &files)?;
        let aids = name_table.aids();
        let mut applets = Vec::with_capacity(aids.len());
        for (index, (name, keys)) in setup.contract.iter().enumerate() {
            let file = files.get(&keys.file);
            let draft = || file.and_then(|file| file.scan().ok()).map(Scan::draft).unwrap_or_default();
            let contract = match file.map_or(Ok(None), |file| file.embedded(&aids)) {
                Err(damage) if !keys.has_sets() => Err(damage),
                carried => {
                    let contract =
                        name_table.contract(index, keys, carried.ok().flatten().unwrap_or_else(draft));
                    Ok(Rc::new(contract.map_err(|fault| in_applet_key(name, fault))?))
                }
            };
            let code = file.map(|file| file.code.clone());
            applets.push(Rc::new(Applet { name: name.to_owned(), aid: aids[index], contract, code }));
        }
        Ok(Self { applets, name_table, files })
    }

    pub(super) fn name_table(setup: &ContractsSetup, files: &Files) -> Result<NameTable, Fault> {
        let file = |name: &str| files.get(name).map(|file| &**file as &ScannedFile);
        NameTable::new(setup.contract.iter().map(|(name, keys)| (name, keys, file(&keys.file))))
    }

    /// What people call the applets and their services.
    pub fn names(&self) -> &Names {
        &self.name_table.names
    }

    /// The place on the shelf of the applet with this name.
    pub fn find(&self, name: &str) -> Result<usize> {
        self.name_table.find(name).ok_or_else(|| self.name_table.unknown_applet(name))
    }

    /// The contract of the applet at `index`. In place of a damaged one, the true claim.
    pub fn contract(&self, index: usize) -> Contract {
        let applet = &self.applets[index];
        applet
            .contract
            .as_deref()
            .cloned()
            .unwrap_or_else(|_| applet.scan().map(Scan::draft).unwrap_or_default())
    }

    /// What the applet at `index` calls one of its own services.
    pub fn service_name(&self, index: usize, tokens: Tokens) -> String {
        self.name_table.own_name(index, tokens)
    }

    /// The first applet of each AID: one version of each.
    pub fn first_versions(&self) -> Vec<Rc<Applet>> {
        let mut seen = std::collections::BTreeSet::<Aid>::new();
        self.applets.iter().filter(|applet| seen.insert(applet.aid)).cloned().collect()
    }

    /// Reads a scenario's `steps`. It fails at the first that names no verb or no applet.
    pub fn changes(&self, steps: &[String]) -> Result<Vec<Change>, Fault> {
        within_limit("The scenario", steps.len(), limits::INSTALL_STEPS, "steps").in_key("steps")?;
        steps.iter().enumerate().map(|(at, step)| self.change(step).in_key(format!("steps.{at}"))).collect()
    }

    /// Reads a step such as `install EMV`.
    pub fn change(&self, step: &str) -> Result<Change> {
        let (word, mut name) = first_word(step);
        let mut word = word.to_ascii_lowercase().replace('_', "-");
        if word == "update"
            && first_word(name).0.eq_ignore_ascii_case("policy")
            && self.name_table.find(name).is_none()
        {
            (word, name) = (Verb::UpdatePolicy.word().to_owned(), first_word(name).1);
        }
        let verb = Verb::ALL.into_iter().find(|verb| verb.word() == word && !name.is_empty());
        let Some(verb) = verb else {
            let message =
                "A step is `install`, `update`, `update-policy` or `remove`, and then an applet's name.";
            let fault = Diagnostic::new(codes::BAD_VALUE, message);
            return Err(match nearest(&word, Verb::ALL.map(Verb::word)).filter(|&near| near != word) {
                Some(near) => fault.with_hint(format!("Did you mean `{near}`?")),
                None => fault,
            });
        };
        let aid = name.parse::<Aid>().ok();
        let by_aid = || self.applets.iter().position(|applet| Some(applet.aid) == aid);
        match (self.name_table.find(name).or_else(by_aid), aid) {
            (Some(index), _) => Ok(Change::new(verb, self.applets[index].clone())),
            (None, Some(aid)) if verb == Verb::Remove => {
                Ok(Change::new(verb, Applet::without_code(aid.to_string(), aid, Contract::default())))
            }
            (None, _) => Err(self.name_table.unknown_applet(name)),
        }
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (word, rest.trim())
}
