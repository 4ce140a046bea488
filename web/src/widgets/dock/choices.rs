//! What the user has asked of the dock, and so which pane of each place is in front.

use super::arrangement::Group;
use super::preferences::Preferences;
use super::seat::Wish;
use super::slot::Slot;

#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub preferences: Preferences,
    /// The keys of the tabs that were pressed, the latest first.
    pub raised: Vec<&'static str>,
    pub enlarged: Option<&'static str>,
    /// The slot whose button has just left the screen, and whose heading takes the focus instead.
    pub to_focus: Option<&'static str>,
}

impl Choices {
    pub fn grant(&mut self, wish: Wish) {
        match wish {
            Wish::Show(key) => {
                self.preferences.hidden.remove(key);
                self.raised.retain(|&other| other != key);
                self.raised.insert(0, key);
                (self.enlarged, self.to_focus) = (None, Some(key));
            }
            Wish::Hide(key) => {
                self.preferences.hidden.insert(key.to_owned());
                self.to_focus = Some(key);
            }
            Wish::Enlarge(key) => self.enlarged = Some(key),
            Wish::Shrink => self.enlarged = None,
            Wish::RestoreAll => *self = Self::default(),
        }
    }

    /// A tab that the user pressed stays in front while they step. Otherwise the first of `wanted` is, and
    /// failing that the pane of the highest rank.
    pub fn front<'a>(&mut self, group: &Group<'a>, wanted: &[&str]) -> &'a Slot {
        let first_of = |keys: &[&str]| keys.iter().find_map(|key| group.iter().find(|slot| slot.key == *key));
        let usual = first_of(wanted).or(group.iter().max_by_key(|slot| slot.rank)).unwrap_or(&group[0]);
        match first_of(&self.raised) {
            Some(raised) if raised.key != usual.key => raised,
            Some(_) => {
                // The user is back at the pane that the step is about, so the place follows the steps again.
                self.raised.retain(|key| group.iter().all(|slot| slot.key != *key));
                usual
            }
            None => usual,
        }
    }
}
