//! The keys of a Proofs scenario.

use cardlab_base::Verdict;
use cardlab_models::proof::comparison::Assumptions;
use cardlab_models::proof::facade::{CardModel, Inference};
use serde::{Deserialize, Serialize};

use crate::labs::subject;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ProofSetup {
    /// Needed only where [`Self::shown`] would guess otherwise.
    #[serde(skip_serializing_if = "is_default")]
    pub show: Option<Show>,
    #[serde(skip_serializing_if = "is_default")]
    pub facade: String,
    #[serde(skip_serializing_if = "is_default")]
    pub file: String,
    #[serde(skip_serializing_if = "is_default")]
    pub package: String,
    #[serde(skip_serializing_if = "is_default")]
    pub exports: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub assembly: String,
    /// The method on the timeline, which is also the one that is tampered with and run.
    #[serde(skip_serializing_if = "is_default")]
    pub method: String,
    #[serde(skip_serializing_if = "is_default")]
    pub inference: Inference,
    #[serde(skip_serializing_if = "Clone::clone")]
    pub reduce: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub card: CardModel,
    /// Whether the timeline goes on, after the check, with a run of the FACADE method.
    #[serde(skip_serializing_if = "is_default")]
    pub run: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub arguments: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub expect: Option<Verdict>,
    #[serde(skip_serializing_if = "is_default")]
    pub tamper: Vec<Tampering>,
    #[serde(skip_serializing_if = "is_default")]
    pub assume: Assumptions,
}

impl Default for ProofSetup {
    fn default() -> Self {
        Self {
            show: None,
            facade: String::new(),
            file: String::new(),
            package: String::new(),
            exports: Vec::new(),
            assembly: String::new(),
            method: String::new(),
            inference: Inference::default(),
            reduce: true,
            card: CardModel::default(),
            run: false,
            arguments: Vec::new(),
            expect: None,
            tamper: Vec::new(),
            assume: Assumptions::default(),
        }
    }
}

/// The lab's three screens. A scenario may hold the keys of all, so that changing screens loses no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Show {
    Facade,
    Bytecode,
    Comparison,
}

/// One change to the label table on its way to the card.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tampering {
    /// By its name, or by its pp or offset.
    pub label: String,
    /// A Tmp, `local 2` or `stack 0`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cell: String,
    /// The type that the cell is claimed to have.
    #[serde(default, skip_serializing_if = "is_default")]
    pub claim: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub drop: bool,
}

impl ProofSetup {
    pub fn shown(&self) -> Show {
        let is_bytecode = self.facade.is_empty() && !(self.file.is_empty() && self.assembly.is_empty());
        self.show.unwrap_or(if is_bytecode { Show::Bytecode } else { Show::Facade })
    }

    /// Goes to another screen. One that has no code yet takes that of `example`.
    pub fn switch_to(&mut self, show: Show, example: &Self) {
        if (show == Show::Facade) != (self.shown() == Show::Facade) {
            self.choose_method("");
        }
        self.show = Some(show);
        if show == Show::Facade && self.facade.is_empty() {
            self.facade.clone_from(&example.facade);
        } else if show != Show::Facade
            && self.file.is_empty()
            && (show == Show::Comparison || self.assembly.is_empty())
        {
            self.file.clone_from(&example.file);
        }
    }

    /// Tampering and arguments are about one method, and do not carry over to another.
    pub fn choose_method(&mut self, name: &str) {
        name.clone_into(&mut self.method);
        self.tamper.clear();
        self.arguments.clear();
        self.expect = None;
    }

    /// Assembly has no load file to compare, so it can stand beside the `file` of the comparison.
    pub(super) fn subject_keys(&self) -> subject::Keys {
        let is_assembly = self.shown() == Show::Bytecode && !self.assembly.is_empty();
        let only_if = |wanted: bool, text: &String| if wanted { text.clone() } else { String::new() };
        subject::Keys {
            file: only_if(!is_assembly, &self.file),
            assembly: only_if(is_assembly, &self.assembly),
            package: self.package.clone(),
            exports: self.exports.clone(),
            ..Default::default()
        }
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
