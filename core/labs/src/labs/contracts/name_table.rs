//! From the names in a contract's keys to AIDs and tokens, and back.

use std::collections::BTreeMap;

use cardlab_base::text::{nearest, within_limit};
use cardlab_base::{Diagnostic, Result, limits};
use cardlab_cap::cap::Aid;
use cardlab_models::contract::{Contract, Names, Service, Tokens, codes};

use super::{AppletSetup, ScannedFile};
use crate::scenario::{self, Fault, InKey};

/// Every name that a contract may use.
#[derive(Debug, Default)]
pub(super) struct NameTable {
    pub names: Names,
    entries: Vec<Entry>,
    by_name: BTreeMap<String, usize>,
}

/// An applet of the shelf. Two versions of one applet share an AID, and each has its own names.
#[derive(Debug)]
struct Entry {
    name: String,
    aid: Aid,
    tokens: BTreeMap<String, Tokens>,
    service_names: BTreeMap<Tokens, String>,
}

impl NameTable {
    /// Gathers the names of these applets and their services. The key of a fault is that of the applet's
    /// table.
    pub fn new<'a>(
        applets: impl Iterator<Item = (&'a str, &'a AppletSetup, Option<&'a ScannedFile>)> + Clone,
    ) -> Result<Self, Fault> {
        let mut name_table = Self::default();
        for (name, keys, file) in applets.clone() {
            let entry = Entry::new(name, keys, file).map_err(|fault| in_applet_key(name, fault))?;
            name_table.names.name_applet(entry.aid, name);
            for (tokens, name) in &entry.service_names {
                name_table.names.name_service(tokens.of(entry.aid), name);
            }
            name_table.by_name.insert(name.to_owned(), name_table.entries.len());
            name_table.entries.push(entry);
        }
        for names in applets.filter_map(|(.., file)| file?.names()) {
            name_table.names.extend(names);
        }
        Ok(name_table)
    }

    pub fn aids(&self) -> Vec<Aid> {
        self.entries.iter().map(|entry| entry.aid).collect()
    }

    /// The place on the shelf of the applet with this name, in any letter case.
    pub fn find(&self, name: &str) -> Option<usize> {
        let name = name.trim();
        let in_any_case = || self.entries.iter().position(|entry| same_name(&entry.name, name));
        self.by_name.get(name).copied().or_else(in_any_case)
    }

    /// The AID that a name stands for, or that the word spells itself.
    pub fn applet(&self, word: &str) -> Result<Aid> {
        self.known_applet(word).ok_or_else(|| self.unknown_applet(word))
    }

    fn known_applet(&self, word: &str) -> Option<Aid> {
        let exact = self.by_name.get(word.trim()).map(|&index| self.entries[index].aid);
        let in_any_case = || Some(self.entries[self.find(word)?].aid);
        let of_a_file = || Some(self.names.applets().find(|(_, name)| same_name(name, word.trim()))?.0);
        exact.or_else(|| word.parse().ok()).or_else(in_any_case).or_else(of_a_file)
    }

    pub fn unknown_applet(&self, word: &str) -> Diagnostic {
        let hint = match nearest(word, self.entries.iter().map(|entry| entry.name.as_str())) {
            Some(near) => format!("Did you mean `{near}`?"),
            None => "Write the name of a `[contract.NAME]` table, or an AID of 5 to 16 bytes in hexadecimal."
                .into(),
        };
        unknown(format!("No applet is called `{word:.80}`."), hint)
    }

    /// Reads a service such as `EMV.fill_purse`, `EMV.0.1` or `F04A43560001.0.1`.
    pub fn service(&self, word: &str) -> Result<Service> {
        within_limit("The name of the service", word.len(), 16 * limits::APPLET_NAME_CHARS, "bytes")?;
        // Names may hold dots themselves, so each dot is tried.
        let mut fault = None;
        for (head, tail) in word.match_indices('.').map(|(at, _)| (&word[..at], &word[at + 1..])) {
            let Some(server) = self.known_applet(head) else { continue };
            match self.tokens(server, self.by_name.get(head.trim()).copied(), tail) {
                Ok(tokens) => return Ok(tokens.of(server)),
                Err(unknown) => fault = Some(unknown),
            }
        }
        Err(fault.unwrap_or_else(|| match word.split_once('.') {
            Some((head, _)) => self.unknown_applet(head),
            None => unknown(
                format!("`{word:.80}` does not say which applet's service it is."),
                "Write `APPLET.service`, or an AID and two tokens, as in `F04A43560001.0.1`.".into(),
            ),
        }))
    }

    /// A service of `server`, by the names of the applet at `index` before those of other versions.
    fn tokens(&self, server: Aid, index: Option<usize>, word: &str) -> Result<Tokens> {
        let word = word.trim();
        if let Some(tokens) =
            index.and_then(|index| self.entries[index].tokens.get(word).copied()).or(numbers(word))
        {
            return Ok(tokens);
        }
        let versions = self.entries.iter().filter(|entry| entry.aid == server);
        let listed = versions.flat_map(|entry| &entry.tokens).map(|(name, &tokens)| (tokens, name.as_str()));
        let all: Vec<(Tokens, &str)> =
            listed.chain(self.names.services_of(server).map(|(it, name)| (it.tokens, name))).collect();
        let found = all
            .iter()
            .find(|(_, name)| *name == word)
            .or_else(|| all.iter().find(|it| same_name(it.1, word)));
        found.map(|&(tokens, _)| tokens).ok_or_else(|| {
            let qualified = all.iter().map(|it| it.1).find(|name| name.ends_with(&format!(".{word}")));
            let hint = match qualified.or_else(|| nearest(word, all.iter().map(|it| it.1))) {
                Some(near) => format!("Did you mean `{near}`?"),
                None => {
                    "A service is named in `provides`. One that has no name goes by its two tokens, as in \
                     `0.1`."
                        .into()
                }
            };
            unknown(format!("{} has no service called `{word:.80}`.", self.names.applet(server)), hint)
        })
    }

    /// Lays the keys of the applet at `index` over `base`. The key of a fault is within the applet's table.
    pub fn contract(&self, index: usize, keys: &AppletSetup, mut base: Contract) -> Result<Contract, Fault> {
        let aid = self.entries[index].aid;
        if let Some(provides) = &keys.provides {
            base.provides =
                provides.iter().map(|(_, &[interface, method])| Tokens::new(interface, method)).collect();
        }
        for (key, words, set) in
            [("calls", &keys.calls, &mut base.calls), ("needs", &keys.needs, &mut base.needs)]
        {
            let Some(words) = words else { continue };
            let read = |(at, word): (usize, &String)| {
                self.service(word).map_err(|it| it.in_key(format!("{key}.{at}")))
            };
            *set = words.iter().enumerate().map(read).collect::<Result<_, _>>()?;
        }
        // What the file's policy says of services that the keys have taken away goes with them.
        let mut contract = if keys.needs.is_none() {
            base.trimmed()
        } else {
            Contract { needs: base.needs.clone(), ..base.trimmed() }
        };
        if let Some(allows) = &keys.allows {
            contract.allows.clear();
            for (service, clients) in allows.iter().filter(|(_, clients)| !clients.is_empty()) {
                let tokens = self.tokens(aid, Some(index), service).in_key(format!("allows.{service}"))?;
                for (at, client) in clients.iter().enumerate() {
                    let client =
                        self.applet(client).map_err(|it| it.in_key(format!("allows.{service}.{at}")))?;
                    contract.allows.insert(tokens.for_client(client));
                }
            }
        }
        within_limit(
            "The contract",
            contract.distance(&Contract::default()),
            limits::CONTRACT_ENTRIES,
            "entries",
        )?;
        contract
            .validate(aid, &self.names)
            .map_err(|fault| fault.in_key(self.key_at_fault(index, keys, &contract)))?;
        Ok(contract)
    }

    fn key_at_fault(&self, index: usize, keys: &AppletSetup, contract: &Contract) -> String {
        let is_uncalled =
            |word: &String| self.service(word).is_ok_and(|need| !contract.calls.contains(&need));
        if let Some(at) = keys.needs.iter().flatten().position(is_uncalled) {
            return format!("needs.{at}");
        }
        let is_unprovided = |&(name, clients): &(&str, &Vec<String>)| {
            let tokens = self.tokens(self.entries[index].aid, Some(index), name);
            !clients.is_empty() && tokens.is_ok_and(|tokens| !contract.provides.contains(&tokens))
        };
        let rule = keys.allows.iter().flat_map(|allows| allows.iter()).find(is_unprovided);
        rule.map(|(name, _)| format!("allows.{name}")).unwrap_or_default()
    }

    /// The four keys for a contract of the applet at `index`. With `by_name`, other applets go by their
    /// names, and otherwise by their AIDs, so that the keys hold anywhere.
    pub fn keys(&self, index: usize, contract: &Contract, by_name: bool) -> AppletSetup {
        let service =
            |&service: &Service| if by_name { self.spell_service(service) } else { service.to_string() };
        let mut clients: BTreeMap<Tokens, Vec<String>> = BTreeMap::new();
        for permission in &contract.allows {
            let client =
                if by_name { self.spell_applet(permission.client) } else { permission.client.to_string() };
            clients.entry(permission.tokens).or_default().push(client);
        }
        let own = |tokens: Tokens| self.own_name(index, tokens);
        AppletSetup {
            provides: Some(
                contract.provides.iter().map(|&it| (own(it), [it.interface.0, it.method.0])).collect(),
            ),
            calls: Some(contract.calls.iter().map(service).collect()),
            needs: Some(contract.needs.iter().map(service).collect()),
            allows: Some(clients.into_iter().map(|(tokens, clients)| (own(tokens), clients)).collect()),
            ..AppletSetup::default()
        }
    }

    /// What the applet at `index` calls one of its own services.
    pub fn own_name(&self, index: usize, tokens: Tokens) -> String {
        let entry = &self.entries[index];
        let shared = || {
            self.names
                .known_method(tokens.of(entry.aid))
                .filter(|name| check_name(name).is_ok() && !entry.tokens.contains_key(*name))
        };
        let name = entry.service_names.get(&tokens).map(String::as_str).or_else(shared);
        name.map_or_else(|| format!("service_{}_{}", tokens.interface, tokens.method), str::to_owned)
    }

    /// An applet's name if that leads back to the same AID, and otherwise the AID.
    pub fn spell_applet(&self, aid: Aid) -> String {
        let name = self.names.applet(aid);
        if self.by_name.get(&name).is_some_and(|&index| self.entries[index].aid == aid) {
            name
        } else {
            aid.to_string()
        }
    }

    /// A text that [`Self::service`] reads as this service, with names where they will do.
    pub fn spell_service(&self, service: Service) -> String {
        let server = self.spell_applet(service.server);
        let named = format!("{server}.{}", self.names.method(service));
        if self.service(&named) == Ok(service) { named } else { format!("{server}.{}", service.tokens) }
    }
}

impl Entry {
    fn new(name: &str, keys: &AppletSetup, file: Option<&ScannedFile>) -> Result<Self, Fault> {
        check_name(name)?;
        let aid = match (keys.aid, file.map(|file| file.aid)) {
            (Some(given), Some(own)) if given != own => {
                let message =
                    format!("The contract is for the AID {given}, but the file's package is {own}.");
                return Err(Diagnostic::new(codes::INVALID_CONTRACT, message).in_key("aid"));
            }
            (given, own) => given.or(own).ok_or_else(|| {
                Diagnostic::new(
                    scenario::codes::MISSING_KEY,
                    format!("{name} has neither an `aid` nor a `file`."),
                )
            })?,
        };
        let mut entry =
            Self { name: name.to_owned(), aid, tokens: BTreeMap::new(), service_names: BTreeMap::new() };
        for (service, &[interface, method]) in keys.provides.iter().flat_map(|provides| provides.iter()) {
            let (tokens, key) = (Tokens::new(interface, method), || format!("provides.{service}"));
            check_name(service).map_err(|fault| fault.in_key(key()))?;
            entry.tokens.insert(service.trim().to_owned(), tokens);
            if numbers(service) != Some(tokens)
                && let Some(other) = entry.service_names.insert(tokens, service.trim().to_owned())
            {
                let message = format!("`{other}` and `{service}` have the same tokens, {tokens}.");
                return Err(Diagnostic::new(codes::INVALID_CONTRACT, message).in_key(key()));
            }
        }
        for (service, name) in
            file.and_then(ScannedFile::names).iter().flat_map(|names| names.services_of(aid))
        {
            if check_name(name).is_ok() && !entry.tokens.contains_key(name) {
                entry.tokens.insert(name.to_owned(), service.tokens);
                entry.service_names.entry(service.tokens).or_insert_with(|| name.to_owned());
            }
        }
        Ok(entry)
    }
}

/// Puts a fault of an applet's table under that table's key.
pub(super) fn in_applet_key(name: &str, Fault { diagnostic, key }: Fault) -> Fault {
    diagnostic.in_key(format!("contract.{name}.{key}").trim_end_matches('.'))
}

pub(super) fn check_name(name: &str) -> Result<()> {
    within_limit("The name", name.chars().count(), limits::APPLET_NAME_CHARS, "characters")?;
    if name.trim().is_empty() || name.contains(char::is_control) {
        return Err(Diagnostic::new(scenario::codes::BAD_VALUE, "A name is one line, and is not empty."));
    }
    Ok(())
}

/// Reads two tokens: `0.1`, or `service_0_1` where a dot would need quotes.
fn numbers(word: &str) -> Option<Tokens> {
    let (interface, method) =
        word.strip_prefix("service_").map_or(word.split_once('.'), |it| it.split_once('_'))?;
    Some(Tokens::new(interface.trim().parse().ok()?, method.trim().parse().ok()?))
}

fn same_name(a: &str, b: &str) -> bool {
    a.trim().eq_ignore_ascii_case(b)
}

fn unknown(message: String, hint: String) -> Diagnostic {
    Diagnostic::new(codes::UNKNOWN_APPLET_OR_SERVICE, message).with_hint(hint)
}
