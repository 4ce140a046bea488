//! The keys of a contracts scenario, as they are written.

use cardlab_cap::cap::Aid;
use cardlab_models::contract::Profile;
use serde::{Deserialize, Serialize};

use crate::scenario::Named;

/// The Contracts lab's keys of a scenario: the applets, and what the card is asked to do with them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ContractsSetup {
    /// How much room the card has for its policy.
    #[serde(default, skip_serializing_if = "is_growing")]
    pub profile: Profile,
    /// Export files, or CAP files that are not on the shelf. They give names, and let imports be verified.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exports: Vec<String>,
    /// The changes that the card is asked for, in order, such as `install EMV`.
    #[serde(default)]
    pub steps: Vec<String>,
    /// The decisions that `cardlab run` must find, for the first steps or for all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub expect: Vec<Expected>,
    /// The applets of the shelf, by name.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub contract: Named<AppletSetup>,
}

/// The keys of one applet. With a `file`, a set that is left out is the file's: that of its contract, or else
/// that of its code.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AppletSetup {
    /// The name of its CAP file. It is empty for an applet that is only a contract.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub file: String,
    /// Its AID, which is needed only if there is no file.
    pub aid: Option<Aid>,
    /// The services of other applets that it calls, such as `EMV.fill_purse`.
    pub calls: Option<Vec<String>>,
    /// Those of `calls` that it cannot work without.
    pub needs: Option<Vec<String>>,
    /// The interface token and the method token of each service.
    pub provides: Option<Named<[u8; 2]>>,
    /// The clients of each service.
    pub allows: Option<Named<Vec<String>>>,
}

/// The decision that a scenario expects for one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Expected {
    /// The card commits the change.
    Accepted,
    /// The card refuses it, for whatever reason.
    Refused,
}

impl AppletSetup {
    pub(super) fn has_sets(&self) -> bool {
        self.provides.is_some() || self.calls.is_some() || self.needs.is_some() || self.allows.is_some()
    }
}

fn is_growing(profile: &Profile) -> bool {
    *profile == Profile::Growing
}
