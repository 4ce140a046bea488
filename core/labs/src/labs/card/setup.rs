//! The keys of a card scenario, and the card that they describe.

use cardlab_base::script::Script;
use cardlab_base::{Diagnostic, Place, Result, limits, text};
use cardlab_models::os::{
    self, Access, Automaton, Body, CardDefinition, Directory, Flaw, Operation, Path, ScriptRun, Transition,
    VerifyRule, codes,
};
use serde::{Deserialize, Serialize};

use crate::scenario::{Fault, InKey, Named};

/// The Card lab's keys of a scenario: a card, and a script to send to it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CardSetup {
    /// The digits of the card's PIN.
    pub pin: String,
    /// How many wrong PINs in a row block the card. It is at most 255.
    #[serde(default = "three_tries")]
    pub max_failures: u32,
    /// How the card answers a wrong PIN.
    #[serde(default)]
    pub verify: VerifyRule,
    /// A mistake that is planted in the card, outside its automaton.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub flaw: Option<Flaw>,
    /// The state that the card starts in. If this is empty, it is the first of `state`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub initial: String,
    /// The commands to send, in any form that the script reader knows.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub script: String,
    /// The directories and files, in any order. The master file need not be listed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<FileSetup>,
    /// The states of the automaton, by name.
    #[serde(default)]
    pub state: Named<StateSetup>,
}

fn three_tries() -> u32 {
    3
}

/// The keys of one file. A directory has an `aid`. An elementary file has `data`, a `size` or both.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileSetup {
    /// The FIDs that lead to the file, such as `3F00/5001`.
    pub path: String,
    /// A name for people, which may be empty.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// A directory's AID, in hexadecimal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub aid: Option<String>,
    /// An elementary file's first bytes, in hexadecimal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub data: Option<String>,
    /// Zeros follow the data up to this many bytes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub size: Option<u32>,
    /// The kinds of access that need the PIN. `None` is both, since a forgotten key must not hide a hole.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub needs_pin: Option<Vec<Access>>,
}

/// The next states, `[ok, fail]`, of each command that a state allows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StateSetup {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    select_aid: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    select_child: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    read_binary: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    update_binary: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    verify: Option<Vec<String>>,
}

impl StateSetup {
    /// The names of the states that follow a command, as they were written. `None` if it is not allowed.
    pub fn next(&self, operation: Operation) -> Option<&[String]> {
        match operation {
            Operation::SelectAid => self.select_aid.as_deref(),
            Operation::SelectChild => self.select_child.as_deref(),
            Operation::ReadBinary => self.read_binary.as_deref(),
            Operation::UpdateBinary => self.update_binary.as_deref(),
            Operation::Verify => self.verify.as_deref(),
        }
    }

    pub(super) fn next_mut(&mut self, operation: Operation) -> &mut Option<Vec<String>> {
        match operation {
            Operation::SelectAid => &mut self.select_aid,
            Operation::SelectChild => &mut self.select_child,
            Operation::ReadBinary => &mut self.read_binary,
            Operation::UpdateBinary => &mut self.update_binary,
            Operation::Verify => &mut self.verify,
        }
    }
}

impl CardSetup {
    /// The card that the keys describe. A fault names the key that is wrong.
    pub fn card(&self) -> Result<CardDefinition, Fault> {
        let max_failures = u8::try_from(self.max_failures).map_err(|_| {
            Diagnostic::new(
                codes::CARD_PIN,
                "The error counter is one byte, so `max_failures` is at most 255.",
            )
            .in_key("max_failures")
        })?;
        Ok(CardDefinition {
            pin: self.pin.parse().in_key("pin")?,
            max_failures,
            verify: self.verify,
            flaw: self.flaw,
            directory: directory(&self.files)?,
            automaton: automaton(&self.initial, &self.state)?,
        })
    }

    /// Reads the script. It fails at the first line that cannot be read.
    pub fn commands(&self) -> Result<Script, Fault> {
        os::read_script(&self.script).in_key("script")
    }

    /// The commands before the first unreadable line, and that line's fault.
    pub fn readable_commands(&self) -> (Script, Option<Diagnostic>) {
        let fault = match os::read_script(&self.script) {
            Ok(script) => return (script, None),
            Err(fault) => fault,
        };
        let lines = if let Place::Text { line, .. } = fault.place { line as usize } else { 0 };
        let before: String = self.script.split_inclusive('\n').take(lines.saturating_sub(1)).collect();
        (os::read_script(&before).unwrap_or_default(), Some(fault))
    }

    /// Runs the whole script on a fresh card.
    pub fn script_run(&self) -> Result<ScriptRun, Fault> {
        Ok(ScriptRun::of(self.card()?, self.commands()?.commands))
    }
}

fn directory(files: &[FileSetup]) -> Result<Directory, Fault> {
    text::within_limit("The card", files.len(), limits::CARD_FILES, "files").in_key("files")?;
    let paths = files
        .iter()
        .enumerate()
        .map(|(index, file)| Ok((index, file.path.parse::<Path>().in_key(format!("files.{index}.path"))?)));
    let mut paths = paths.collect::<Result<Vec<_>, Fault>>()?;
    // A file may be listed before its directory.
    paths.sort_by_key(|(_, path)| path.0.len());

    let mut directory = Directory::default();
    for (index, path) in paths {
        let file = &files[index];
        if path.0.is_empty() && file.aid.is_none() && file.data.is_none() && file.size.is_none() {
            continue;
        }
        let body = file.body().map_err(|(key, fault)| fault.in_key(format!("files.{index}.{key}")))?;
        directory.add(&path, &file.name, body).in_key(format!("files.{index}"))?;
    }
    Ok(directory)
}

impl FileSetup {
    /// Whether this kind of access should be impossible without the PIN.
    pub fn needs_pin(&self, access: Access) -> bool {
        self.needs_pin.as_ref().is_none_or(|list| list.contains(&access))
    }

    /// What the file holds. A fault comes with its key.
    fn body(&self) -> Result<Body, (&'static str, Diagnostic)> {
        let fault = |key, message: &str| Err((key, Diagnostic::new(codes::CARD_FILE, message)));
        let has_bytes = self.data.is_some() || self.size.is_some();
        match &self.aid {
            Some(_) if has_bytes => {
                fault("aid", "A directory has an AID and a file has bytes; this has both.")
            }
            Some(_) if self.needs_pin.is_some() => fault(
                "needs_pin",
                "A directory has no bytes to protect. Say `needs_pin` on each of its files.",
            ),
            Some(aid) => aid.parse().map(Body::Dedicated).map_err(|fault| ("aid", fault)),
            None if !has_bytes => {
                fault("path", "Give this an `aid` to make it a directory, or `data` to make it a file.")
            }
            None => {
                let mut data = text::parse_hex(self.data.as_deref().unwrap_or_default())
                    .map_err(|fault| ("data", fault))?;
                let size = self.size.map_or(data.len(), |size| size as usize);
                text::within_limit("The file", size, limits::CARD_FILE_BYTES, "bytes")
                    .map_err(|fault| ("size", fault))?;
                if size < data.len() {
                    return fault(
                        "size",
                        &format!("The data has {} bytes, which is more than this size.", data.len()),
                    );
                }
                data.resize(size, 0);
                let needs_pin = Access::ALL.into_iter().filter(|&access| self.needs_pin(access)).collect();
                Ok(Body::Elementary { data, needs_pin })
            }
        }
    }
}

pub(super) fn automaton(initial: &str, states: &Named<StateSetup>) -> Result<Automaton, Fault> {
    let mut automaton = Automaton::new(states.names().map(str::to_owned).collect()).in_key("state")?;
    if !initial.is_empty() {
        automaton.initial = automaton.find(initial).in_key("initial")?;
    }
    for (state, (name, setup)) in automaton.states().zip(states.iter()) {
        for operation in Operation::ALL {
            let Some(next) = setup.next(operation) else { continue };
            let key = || format!("state.{name}.{}", operation.name());
            let [ok, fail] = next else {
                let message = format!("A command has two next states, and this has {}.", next.len());
                let hint = format!("Write `{} = [\"after success\", \"after failure\"]`.", operation.name());
                return Err(Diagnostic::new(codes::CARD_STATE, message).with_hint(hint).in_key(key()));
            };
            let find = |name, index| {
                automaton.find(name).map_err(|fault| fault.in_key(format!("{}.{index}", key())))
            };
            let transition = Transition { ok: find(ok, 0)?, fail: find(fail, 1)? };
            automaton.set(state, operation, Some(transition));
        }
    }
    Ok(automaton)
}
