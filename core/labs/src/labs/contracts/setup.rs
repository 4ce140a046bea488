//! The keys of a contracts scenario, as they are written.

use cardlab_cap::cap::Aid;
use cardlab_models::contract::Profile;
use serde::{Deserialize, Serialize};

use crate::scenario::Named;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ContractsSetup {
    #[serde(default, skip_serializing_if = "is_growing")]
    pub profile: Profile,
    /// Export files, or CAP files that are not on the shelf. They give names, and let imports be verified.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exports: Vec<String>,
    /// Such as `install EMV`.
    #[serde(default)]
    pub steps: Vec<String>,
    /// For the first steps, or for all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub expect: Vec<Expected>,
    /// The shelf.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub contract: Named<AppletSetup>,
}

/// With a `file`, a set that is left out is the file's: that of its contract, or else that of its code.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AppletSetup {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub file: String,
    pub aid: Option<Aid>,
    pub calls: Option<Vec<String>>,
    pub needs: Option<Vec<String>>,
    /// The interface token and the method token of each service.
    pub provides: Option<Named<[u8; 2]>>,
    /// The clients of each service.
    pub allows: Option<Named<Vec<String>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Expected {
    Accepted,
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
