//! The smallest changes that turn a refusal into an acceptance. Each is tried on a copy of the card.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cardlab_cap::cap::Aid;

use super::{Applet, Change, Contract, Installer, Limit, Names, Profile, Refusal, Rule, Verb, Violation};

/// Decisions that the search for one mend may ask for.
const MAX_ATTEMPTS: usize = 64;
/// Entries that are named in the words for one contract.
const MAX_NAMED_EDITS: usize = 4;

/// Another way to ask, which the card accepts.
#[derive(Clone, Debug)]
pub struct Mend {
    /// What to do first.
    pub preparations: Vec<Preparation>,
    /// The change itself, perhaps with another verb or contract. `None` if it is best left out.
    pub change: Option<Change>,
    /// Whether the paper's profile has to be switched off.
    pub leaves_profile: bool,
    /// How many entries of contracts, and how many steps, differ.
    pub size: usize,
    /// The whole mend as one sentence.
    pub words: String,
}

/// A change to the card that clears the way for the refused one.
#[derive(Clone, Debug)]
pub enum Preparation {
    /// An installation, update or removal of an applet.
    Step(Change),
    /// An update of an installed applet's policy to that of this contract.
    Policy(Aid, Contract),
}

/// What a search changes to get a request accepted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strategy {
    /// Servers are installed first, and applets that are in the way are removed.
    Steps,
    /// Permissions are added, needs are dropped, and the profile is left.
    Contracts,
}

/// The mends of a change that `installer` refuses, the smallest first. `available` is what could be
/// installed. There is none if the code itself has to change.
pub fn mends(installer: &Installer, change: &Change, available: &[Rc<Applet>], names: &Names) -> Vec<Mend> {
    let search = |strategy| {
        let mut search = MendSearch {
            strategy,
            available,
            names,
            installer: installer.clone(),
            attempts: 0,
            preparations: Vec::new(),
        };
        let mended = search.get_accepted(change.clone(), true)?;
        Some(search.into_mend(installer, change, mended))
    };
    let mut found: Vec<Mend> =
        [Strategy::Steps, Strategy::Contracts].into_iter().filter_map(search).collect();
    found.dedup_by(|a, b| a.words == b.words);
    found.sort_by_key(|mend| mend.size);
    found
}

/// The search for one mend, on a copy of the installer.
struct MendSearch<'a> {
    strategy: Strategy,
    available: &'a [Rc<Applet>],
    names: &'a Names,
    installer: Installer,
    attempts: usize,
    /// The preparations so far, with their words and sizes.
    preparations: Vec<(Preparation, String, usize)>,
}

impl MendSearch<'_> {
    /// Prepares the card, and if `may_edit` alters the change, until the card accepts it. It gives the
    /// accepted change, `Some(None)` if the change is best left out, and `None` if this strategy fails.
    fn get_accepted(&mut self, mut change: Change, may_edit: bool) -> Option<Option<Change>> {
        loop {
            self.attempts += 1;
            if self.attempts > MAX_ATTEMPTS {
                return None;
            }
            let Some(refusal) = self.installer.apply(&change).refusal else { return Some(Some(change)) };
            let contract = change.applet.contract.as_deref().ok();
            let edited = match refusal {
                Refusal::Policy(violations) if self.strategy == Strategy::Steps => {
                    self.resolve_violation(&change, violations[0])?;
                    continue;
                }
                _ if !may_edit => return None,
                Refusal::Policy(violations) => self.loosen_contracts(&change, &violations)?,
                Refusal::AlreadyInstalled => {
                    change.verb = Verb::Update;
                    continue;
                }
                Refusal::NotInstalled if change.verb == Verb::Remove => return Some(None),
                Refusal::NotInstalled => {
                    change.verb = Verb::Install;
                    continue;
                }
                Refusal::Full(_) if self.strategy == Strategy::Contracts => {
                    self.installer.profile = Profile::Growing;
                    continue;
                }
                Refusal::Full(Limit::Applets(_) | Limit::Bytes(_)) => {
                    self.remove_one_applet(&change)?;
                    continue;
                }
                Refusal::Claim(_) => change.applet.scan()?.draft().with_policy_of(contract?).trimmed(),
                Refusal::Unreadable(_) => change.applet.scan()?.draft(),
                Refusal::Invalid(contract) => Contract::clone(&contract).trimmed(),
                Refusal::Bytecode | Refusal::Confusable(_) | Refusal::Full(_) => return None,
            };
            if change.verb != Verb::Remove {
                change.applet =
                    Rc::new(Applet { contract: Ok(Rc::new(edited)), ..Applet::clone(&change.applet) });
            }
        }
    }

    /// Installs the server that is needed, or removes the client that objects.
    fn resolve_violation(&mut self, change: &Change, violation: Violation) -> Option<()> {
        let Violation { rule, client, service } = violation;
        let step = if client != change.applet.aid {
            self.removal(client)
        } else if rule == Rule::Functionality {
            let provides = |applet: &&Rc<Applet>| {
                applet.aid == service.server
                    && applet.contract.as_ref().is_ok_and(|it| it.provides.contains(&service.tokens))
            };
            let is_installed = self.installer.policy().find(service.server).is_some();
            Change::new(
                if is_installed { Verb::Update } else { Verb::Install },
                self.available.iter().find(provides)?.clone(),
            )
        } else {
            return None;
        };
        let size = self.size_of(&step);
        self.get_accepted(step.clone(), false)?;
        self.record_step(step, size);
        Some(())
    }

    /// Removes the latest applet without which the change goes through.
    fn remove_one_applet(&mut self, change: &Change) -> Option<()> {
        let others = self
            .installer
            .policy()
            .installed_applets()
            .map(|(_, it)| it.aid)
            .filter(|&aid| aid != change.applet.aid);
        let helps = |removal: &Change| {
            let mut installer = self.installer.clone();
            installer.apply(removal).refusal.is_none() && installer.decide(change).refusal.is_none()
        };
        let removal = others.map(|aid| self.removal(aid)).filter(helps).last()?;
        let size = self.size_of(&removal);
        self.installer.apply(&removal);
        self.record_step(removal, size);
        Some(())
    }

    fn removal(&self, aid: Aid) -> Change {
        Change::new(Verb::Remove, Applet::without_code(self.names.applet(aid), aid, Contract::default()))
    }

    /// A removal counts for more than a step: the card loses every entry of that applet's contract.
    fn size_of(&self, step: &Change) -> usize {
        match self.installer.policy().contract_of(step.applet.aid) {
            Some(lost) if step.verb == Verb::Remove => 1 + lost.distance(&Contract::default()),
            _ => 1,
        }
    }

    fn record_step(&mut self, step: Change, size: usize) {
        let words = format!("{step} first");
        self.preparations.push((Preparation::Step(step), words, size));
    }

    /// Clears each offending bit at the applet that owns it. Gives the changed applet's own contract.
    fn loosen_contracts(&mut self, change: &Change, violations: &[Violation]) -> Option<Contract> {
        let own = change.applet.aid;
        let mut contracts =
            BTreeMap::from([(own, change.applet.contract.as_deref().cloned().unwrap_or_default())]);
        for &Violation { rule, client, service } in violations {
            let owner = if rule == Rule::Security { service.server } else { client };
            let installed = || self.installer.policy().contract_of(owner).unwrap_or_default();
            let contract = contracts.entry(owner).or_insert_with(installed);
            match rule {
                Rule::Security => contract.allows.insert(service.tokens.for_client(client)),
                Rule::Functionality => contract.needs.remove(&service),
            };
        }
        let mut edited = contracts.remove(&own)?;
        if change.verb == Verb::UpdatePolicy && !edited.is_valid() {
            edited = self.installer.policy().contract_of(own)?.with_policy_of(&edited);
        }
        for (aid, contract) in contracts {
            let (name, old) = (self.names.applet(aid), self.installer.policy().contract_of(aid)?);
            let update = Change::new(Verb::UpdatePolicy, Applet::without_code(&name, aid, contract.clone()));
            if let Some(refusal) = self.installer.apply(&update).refusal {
                if !matches!(refusal, Refusal::Full(_)) {
                    return None;
                }
                self.installer.profile = Profile::Growing;
                if self.installer.apply(&update).refusal.is_some() {
                    return None;
                }
            }
            let words =
                format!("first update the policy of {name} to {}", edits(aid, &old, &contract, self.names));
            let size = old.distance(&contract);
            self.preparations.push((Preparation::Policy(aid, contract), words, size));
        }
        Some(edited)
    }

    fn into_mend(self, installer: &Installer, asked: &Change, change: Option<Change>) -> Mend {
        let leaves_profile = self.installer.profile != installer.profile;
        let mut parts: Vec<(String, usize)> = Vec::new();
        if leaves_profile {
            parts.push(("switch the paper's profile off".to_owned(), 1));
        }
        parts.extend(self.preparations.iter().map(|(_, words, size)| (words.clone(), *size)));
        match &change {
            None => parts.push(("leave this request out".to_owned(), 1)),
            Some(Change { verb, applet }) => {
                if *verb != asked.verb {
                    parts.push((format!("{} {} instead", verb.word(), applet.name), 1));
                }
                match (&asked.applet.contract, &applet.contract) {
                    (Ok(old), Ok(new)) if old != new => {
                        let edits = edits(applet.aid, old, new, self.names);
                        parts.push((
                            format!("in the contract of {}, {edits}", applet.name),
                            old.distance(new),
                        ));
                    }
                    (Err(_), Ok(_)) => parts.push((format!("write the contract of {} anew", applet.name), 1)),
                    _ => {}
                }
            }
        }
        let mut words = parts.iter().map(|(words, _)| words.as_str()).collect::<Vec<_>>().join("; ") + ".";
        words[..1].make_ascii_uppercase();
        Mend {
            preparations: self.preparations.into_iter().map(|(preparation, ..)| preparation).collect(),
            change,
            leaves_profile,
            size: parts.iter().map(|(_, size)| size).sum(),
            words,
        }
    }
}

/// `allow payment to jTicket, and drop EMV.fill_purse from Needs`.
fn edits(owner: Aid, old: &Contract, new: &Contract, names: &Names) -> String {
    fn of_set<T: Ord>([old, new]: [&BTreeSet<T>; 2], set: &str, name: impl Fn(&T) -> String) -> Vec<String> {
        let added = new.difference(old).map(|it| format!("add `{}` to {set}", name(it)));
        added.chain(old.difference(new).map(|it| format!("drop `{}` from {set}", name(it)))).collect()
    }
    let mut all = of_set([&old.provides, &new.provides], "Provides", |it| names.method(it.of(owner)));
    all.extend(of_set([&old.calls, &new.calls], "Calls", |it| names.service(*it)));
    all.extend(of_set([&old.needs, &new.needs], "Needs", |it| names.service(*it)));
    for (verb, from, to) in [("allow", new, old), ("stop allowing", old, new)] {
        all.extend(from.allows.difference(&to.allows).map(|permission| {
            let (service, client) =
                (names.method(permission.tokens.of(owner)), names.applet(permission.client));
            format!("{verb} `{service}` to {client}")
        }));
    }
    if all.len() > MAX_NAMED_EDITS + 1 {
        let rest = all.split_off(MAX_NAMED_EDITS).len();
        all.push(format!("make {rest} more changes of the kind"));
    }
    match all.split_last() {
        Some((last, before @ [_, ..])) => format!("{} and {last}", before.join(", ")),
        _ => all.concat(),
    }
}
