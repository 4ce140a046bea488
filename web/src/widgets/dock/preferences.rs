//! The panes that the user has hidden and the sizes that they have set, for one screen of a lab.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::address::Mode;
use crate::browser::local_storage;

/// Dragging stops where a pane would have less than this share of the dock.
pub const SMALLEST_SHARE: f64 = 0.08;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// The keys of their slots.
    pub hidden: BTreeSet<String>,
    /// For each row of columns and each column of panes that has been resized, the share of every part.
    /// It is named after its parts, so a size holds only where the panes are folded as they were then.
    pub shares: BTreeMap<String, Vec<f64>>,
}

impl Preferences {
    /// An embedded lab is shown as its page's author saw it, so it neither reads nor stores any.
    pub fn load(screen: &str) -> Self {
        if Mode::on_screen() == Mode::Embedded {
            return Self::default();
        }
        let stored = local_storage().and_then(|storage| storage.get_item(&storage_key(screen)).ok()?);
        stored.and_then(|text| serde_json::from_str(&text).ok()).unwrap_or_default()
    }

    /// What cannot be stored lasts as long as the page, which is no cause for a message.
    pub fn store(&self, screen: &str) {
        if Mode::on_screen() != Mode::Embedded
            && let (Some(storage), Ok(text)) = (local_storage(), serde_json::to_string(self))
        {
            _ = storage.set_item(&storage_key(screen), &text);
        }
    }

    /// The user's shares under this name if they can be used, and otherwise the usual ones.
    pub fn shares_or(&self, name: &str, usual: Vec<f64>) -> Vec<f64> {
        let can_be_used = |shares: &[f64]| {
            shares.len() == usual.len()
                && shares.iter().all(|&share| share > 0.0)
                && (shares.iter().sum::<f64>() - 1.0).abs() < 0.001
        };
        match self.shares.get(name) {
            Some(shares) if can_be_used(shares) => shares.clone(),
            _ => usual,
        }
    }
}

/// The number is the version of the format.
fn storage_key(screen: &str) -> String {
    format!("cardlab.panes.1.{screen}")
}

/// Moves the border that follows part `index` to `position`, as far as the parts on both sides allow.
pub fn with_border_at(shares: &[f64], index: usize, position: f64) -> Vec<f64> {
    let start: f64 = shares[..index].iter().sum();
    let both = shares[index] + shares[index + 1];
    let smallest = SMALLEST_SHARE.min(both / 2.0);
    let mut moved = shares.to_vec();
    moved[index] = (position - start).max(smallest).min(both - smallest);
    moved[index + 1] = both - moved[index];
    moved
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_border_moves_between_its_two_neighbours_only() {
        let shares = [0.25, 0.25, 0.5];
        assert_eq!(with_border_at(&shares, 1, 0.75), [0.25, 0.5, 0.25]);
        assert_eq!(with_border_at(&shares, 1, -3.0), [0.25, SMALLEST_SHARE, 0.75 - SMALLEST_SHARE]);
        assert_eq!(with_border_at(&shares, 0, 0.9)[0], 0.5 - SMALLEST_SHARE);
    }

    #[test]
    fn version_1_is_read_and_shares_that_do_not_fit_are_ignored() {
        let stored = r#"{"hidden":["flow"],"shares":{"a|b":[0.75,0.25],"c/d":[2.0,-1.0],"e/f":[1.0]}}"#;
        let preferences: Preferences = serde_json::from_str(stored).unwrap();
        assert!(preferences.hidden.contains("flow"));
        assert_eq!(preferences.shares_or("a|b", vec![0.5, 0.5]), [0.75, 0.25]);
        for name in ["c/d", "e/f", "g/h"] {
            assert_eq!(preferences.shares_or(name, vec![0.5, 0.5]), [0.5, 0.5]);
        }
    }
}
