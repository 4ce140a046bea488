//! The policy as the bytes that a card stores. `docs/contracts.md` draws both layouts.

use serde::{Deserialize, Serialize};

use super::{Bit, InstalledApplet, Policy};
use crate::contract::Permission;
use crate::contract::sets::padded;

/// How much room the card has for its policy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Profile {
    /// Any number of applets and services.
    #[default]
    Growing,
    /// Fixed tables that fit an APDU buffer.
    Paper,
}

impl Profile {
    /// The most applets that the paper's profile holds.
    pub const APPLETS: usize = 4;
    /// The most services that one applet may provide under the paper's profile.
    pub const SERVICES: usize = 8;
    /// The most bytes that the whole policy may take under the paper's profile.
    pub const BYTES: usize = 255;

    /// The bytes of an applet's number, and of a count.
    fn number_bytes(self) -> usize {
        if self == Self::Paper { 1 } else { 2 }
    }
}

/// A limit of the paper's profile, with the figure that is past it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// There would be this many applets.
    Applets(usize),
    /// One applet would provide this many services.
    Services(usize),
    /// The policy would take this many bytes.
    Bytes(usize),
}

/// The bytes of each of the four objects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Usage {
    /// The Mapping, which gives numbers to AIDs and services.
    pub mapping: usize,
    /// The bit vectors.
    pub policy: usize,
    /// The WishList, of calls to services that are not on the card.
    pub wish_list: usize,
    /// MayCall, of permissions for applets that are not on the card.
    pub may_call: usize,
}

impl Usage {
    /// What the case study takes as Java objects, by table II of the PolicyChecker paper.
    pub const CASE_STUDY_AS_OBJECTS: usize = 2_220;

    /// The paper's name for each object, with its bytes.
    pub fn parts(self) -> [(&'static str, usize); 4] {
        let Self { mapping, policy, wish_list, may_call } = self;
        [("Mapping", mapping), ("Policy", policy), ("WishList", wish_list), ("MayCall", may_call)]
    }

    /// The bytes of all four objects together.
    pub fn total(self) -> usize {
        self.parts().iter().map(|(_, bytes)| bytes).sum()
    }
}

impl InstalledApplet {
    /// An entry of MayCall holds all that this applet allows to one absent client.
    pub(crate) fn may_call_entries(&self) -> impl Iterator<Item = &[Permission]> {
        self.may_call.chunk_by(|a, b| a.client == b.client)
    }
}

impl Policy {
    /// The first limit of the profile that this policy is past.
    pub(in crate::contract) fn past_limit(&self, profile: Profile) -> Option<Limit> {
        if profile == Profile::Growing {
            return None;
        }
        let services = self.installed_applets().map(|(_, applet)| applet.services.len()).max().unwrap_or(0);
        match (self.installed_applets().count(), self.usage(profile).total()) {
            (applets, _) if applets > Profile::APPLETS => Some(Limit::Applets(applets)),
            _ if services > Profile::SERVICES => Some(Limit::Services(services)),
            (_, bytes) => (bytes > Profile::BYTES).then_some(Limit::Bytes(bytes)),
        }
    }

    /// The lengths of [`Self::image`]'s parts, without making it.
    pub fn usage(&self, profile: Profile) -> Usage {
        let (number, rows) = (profile.number_bytes(), self.rows(profile));
        let counts = if profile == Profile::Paper { 0 } else { number };
        let mut usage =
            Usage { mapping: counts, policy: rows.div_ceil(8), wish_list: number, may_call: number };
        for (applet, columns) in self.slots(profile) {
            usage.mapping += 16 + counts + 2 * columns;
            usage.policy += (1 + 3 * rows) * columns.div_ceil(8);
            if let Some(applet) = applet {
                usage.wish_list += applet.wishes.len() * (number + 16 + 2);
                usage.may_call += applet.may_call_entries().count() * (number + 16 + columns.div_ceil(8));
            }
        }
        usage
    }

    /// The bytes that a card stores: Mapping, Policy, WishList and MayCall, one after the other.
    pub fn image(&self, profile: Profile) -> Vec<u8> {
        let number = |value: usize| (value as u16).to_be_bytes()[2 - profile.number_bytes()..].to_vec();
        let count = |value: usize| if profile == Profile::Paper { Vec::new() } else { number(value) };
        let (rows, slots) = (self.rows(profile), self.slots(profile).collect::<Vec<_>>());
        let (mut mapping, mut policy) = (count(rows), vector(rows, |row| slots[row].0.is_some()));
        let (mut wishes, mut may_call) = (Vec::new(), Vec::new());
        for (index, &(applet, columns)) in slots.iter().enumerate() {
            let services = applet.map_or(&[][..], |applet| &applet.services);
            mapping.extend(applet.map_or([0; 16], |applet| padded(applet.aid)));
            mapping.extend(count(columns));
            mapping.extend((0..columns).flat_map(|at| services.get(at).map_or([0, 0], |it| it.to_bytes())));

            policy.extend(vector(columns, |column| column < services.len()));
            for row in 0..rows {
                let bit = |column| match applet {
                    Some(applet) if column < services.len() => applet.bit(row, column),
                    _ => Bit::default(),
                };
                policy.extend(vector(columns, |column| bit(column).calls));
                policy.extend(vector(columns, |column| bit(column).needs));
                policy.extend(vector(columns, |column| bit(column).allows));
            }

            for wish in applet.iter().flat_map(|applet| &applet.wishes) {
                let (server, tokens) = (padded(wish.service.server), wish.service.tokens.to_bytes());
                wishes.push([&number(index)[..], &server, &tokens].concat());
            }
            for entry in applet.iter().flat_map(|applet| applet.may_call_entries()) {
                let is_allowed = |tokens| entry.binary_search_by_key(tokens, |it| it.tokens).is_ok();
                let allowed = vector(columns, |column| services.get(column).is_some_and(is_allowed));
                may_call.push([&number(index)[..], &padded(entry[0].client), &allowed].concat());
            }
        }
        [mapping, policy, number(wishes.len()), wishes.concat(), number(may_call.len()), may_call.concat()]
            .concat()
    }

    fn rows(&self, profile: Profile) -> usize {
        self.installed_applets.len().max(if profile == Profile::Paper { Profile::APPLETS } else { 0 })
    }

    /// Each number's applet, and how many services there is room for.
    fn slots(&self, profile: Profile) -> impl Iterator<Item = (Option<&InstalledApplet>, usize)> {
        let least = if profile == Profile::Paper { Profile::SERVICES } else { 0 };
        (0..self.rows(profile)).map(move |number| {
            let applet = self.installed_applets.get(number).and_then(Option::as_deref);
            (applet, applet.map_or(0, |applet| applet.services.len()).max(least))
        })
    }
}

/// Bit 0 is the high bit of the first byte, so that the bytes read as the page draws them.
fn vector(length: usize, is_set: impl Fn(usize) -> bool) -> Vec<u8> {
    let mut bytes = vec![0; length.div_ceil(8)];
    for bit in 0..length {
        if is_set(bit) {
            bytes[bit / 8] |= 0x80 >> (bit % 8);
        }
    }
    bytes
}
