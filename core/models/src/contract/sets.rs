//! A contract as four sets.

use std::collections::BTreeSet;
use std::fmt;

use cardlab_base::{Diagnostic, Result};
use cardlab_cap::cap::{Aid, Token};

use super::{Names, codes};

/// A service within its package: a method of a shareable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tokens {
    /// The class token of the interface.
    pub interface: Token,
    /// The token of the method within that interface.
    pub method: Token,
}

/// A service of any package.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Service {
    /// The AID of the package that provides it.
    pub server: Aid,
    /// Which of that package's services it is.
    pub tokens: Tokens,
}

/// A server's permission for `client` to call one of its services.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Permission {
    /// The AID of the applet that may call.
    pub client: Aid,
    /// The service that it may call.
    pub tokens: Tokens,
}

/// What an applet declares about itself. `provides` and `calls` are the claim, which the code decides.
/// `needs` and `allows` are the policy, which the applet's owner decides.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Contract {
    /// The services that the applet offers.
    pub provides: BTreeSet<Tokens>,
    /// The services that its code invokes.
    pub calls: BTreeSet<Service>,
    /// Those of its calls without which it cannot work.
    pub needs: BTreeSet<Service>,
    /// Who may call which of its services.
    pub allows: BTreeSet<Permission>,
}

impl Tokens {
    /// The service with this interface token and method token.
    pub const fn new(interface: u8, method: u8) -> Self {
        Self { interface: Token(interface), method: Token(method) }
    }

    /// This service as one of the package `server`.
    pub fn of(self, server: Aid) -> Service {
        Service { server, tokens: self }
    }

    /// The permission for `client` to call this service.
    pub fn for_client(self, client: Aid) -> Permission {
        Permission { client, tokens: self }
    }
}

impl fmt::Display for Tokens {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.interface, self.method)
    }
}

impl fmt::Display for Service {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.server, self.tokens)
    }
}

impl Contract {
    /// Whether Needs lie within Calls, and Allows is only for what is provided.
    pub fn is_valid(&self) -> bool {
        self.needs.is_subset(&self.calls) && self.stray_permission().is_none()
    }

    /// Says why the contract of `owner` is not valid.
    pub fn validate(&self, owner: Aid, names: &Names) -> Result<()> {
        if let Some(&need) = self.needs.difference(&self.calls).next() {
            let message = format!("The contract needs `{}`, but does not call it.", names.service(need));
            return Err(Diagnostic::new(codes::INVALID_CONTRACT, message)
                .with_hint("Add it to `calls`, or take it out of `needs`."));
        }
        let Some(permission) = self.stray_permission() else { return Ok(()) };
        let (service, client) = (names.method(permission.tokens.of(owner)), names.applet(permission.client));
        let message = format!("The contract allows `{service}` to {client}, but does not provide it.");
        Err(Diagnostic::new(codes::INVALID_CONTRACT, message)
            .with_hint("Add it to `provides`, or take it out of `allows`."))
    }

    fn stray_permission(&self) -> Option<&Permission> {
        self.allows.iter().find(|permission| !self.provides.contains(&permission.tokens))
    }

    /// This claim with the policy of `other`.
    #[must_use]
    pub fn with_policy_of(self, other: &Self) -> Self {
        Self { needs: other.needs.clone(), allows: other.allows.clone(), ..self }
    }

    /// The contract without the needs and permissions that its claim has no place for.
    #[must_use]
    pub fn trimmed(mut self) -> Self {
        self.needs.retain(|need| self.calls.contains(need));
        self.allows.retain(|permission| self.provides.contains(&permission.tokens));
        self
    }

    /// The AIDs of its servers and its clients, some more than once.
    pub fn aids(&self) -> impl Iterator<Item = Aid> {
        self.calls.iter().map(|call| call.server).chain(self.allows.iter().map(|it| it.client))
    }

    /// How many entries are in one of the two contracts and not in the other.
    pub fn distance(&self, other: &Self) -> usize {
        self.provides.symmetric_difference(&other.provides).count()
            + self.calls.symmetric_difference(&other.calls).count()
            + self.needs.symmetric_difference(&other.needs).count()
            + self.allows.symmetric_difference(&other.allows).count()
    }
}

/// An AID as a contract stores it: 16 bytes, and no length.
pub(super) fn padded(aid: Aid) -> [u8; 16] {
    let mut bytes = [0; 16];
    bytes[..aid.as_bytes().len()].copy_from_slice(aid.as_bytes());
    bytes
}

/// Two of these AIDs that are the same once they are padded.
pub(super) fn confusable(aids: impl IntoIterator<Item = Aid>) -> Option<[Aid; 2]> {
    let mut aids: Vec<Aid> = aids.into_iter().collect();
    // AIDs that differ only by zeros at the end are neighbours once they are sorted.
    aids.sort_unstable();
    let pair = aids.windows(2).find(|pair| pair[0] != pair[1] && padded(pair[0]) == padded(pair[1]))?;
    Some([pair[0], pair[1]])
}

pub(super) fn confusable_aids_error([shorter, longer]: [Aid; 2]) -> Diagnostic {
    let message = format!(
        "The AIDs {shorter} and {longer} differ only by zeros at the end, and a contract pads every AID \
         with zeros."
    );
    Diagnostic::new(codes::CONFUSABLE_AIDS, message).with_hint("Give one of the two another AID.")
}
