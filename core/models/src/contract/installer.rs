//! The installer: bytecode verification, then the claim, then the policy, then the commit.

use std::rc::Rc;

use cardlab_base::{Result, Verdict};
use cardlab_cap::cap::Aid;

use super::sets::confusable;
use super::{Code, Contract, Policy, Profile, Refusal, Test};

/// What arrives at the card: a contract, with a CAP file or alone.
#[derive(Clone, Debug)]
pub struct Applet {
    /// What people call it. The card goes by the AID.
    pub name: String,
    /// The AID under which it is installed.
    pub aid: Aid,
    /// Its contract, or an error if the file's contract component is damaged.
    pub contract: Result<Rc<Contract>>,
    /// What is known of its CAP file, or `None` if it is only a contract.
    pub code: Option<Rc<Code>>,
}

impl Applet {
    /// An applet that is only a contract, whose claim the card takes on trust.
    pub fn without_code(name: impl Into<String>, aid: Aid, contract: Contract) -> Self {
        Self { name: name.into(), aid, contract: Ok(Rc::new(contract)), code: None }
    }

    /// What its code provides and calls. It is `None` if there is no code, or it could not be scanned.
    pub fn scan(&self) -> Option<&super::Scan> {
        self.code.as_ref()?.scan.as_ref().ok()
    }
}

/// The kinds of change that a card can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    /// Adds an applet whose AID is not on the card.
    Install,
    /// Gives an installed AID new code and a new contract.
    Update,
    /// Gives an installed AID new Needs and Allows. Its code and its claim stay.
    UpdatePolicy,
    /// Takes an installed applet off the card.
    Remove,
}

impl Verb {
    /// Every verb, in the order of declaration.
    pub const ALL: [Self; 4] = [Self::Install, Self::Update, Self::UpdatePolicy, Self::Remove];

    /// The verb as a scenario's steps spell it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Install => "install",
            Self::Update => "update",
            Self::UpdatePolicy => "update-policy",
            Self::Remove => "remove",
        }
    }
}

/// What a card is asked to do.
#[derive(Clone, Debug)]
pub struct Change {
    /// The kind of change.
    pub verb: Verb,
    /// The applet that it is about. A removal uses only its AID and name.
    pub applet: Rc<Applet>,
}

impl Change {
    /// A request to do `verb` with `applet`.
    pub fn new(verb: Verb, applet: impl Into<Rc<Applet>>) -> Self {
        Self { verb, applet: applet.into() }
    }

    /// The code that is loaded, which only an installation or an update has.
    pub fn code(&self) -> Option<&Code> {
        match self.verb {
            Verb::Install | Verb::Update => self.applet.code.as_deref(),
            Verb::UpdatePolicy | Verb::Remove => None,
        }
    }
}

/// `install EMV`.
impl std::fmt::Display for Change {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.verb.word(), self.applet.name)
    }
}

/// The stages that a change goes through, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    /// The AID is looked up in the Mapping.
    Request,
    /// The verifier checks the code.
    Bytecode,
    /// The ClaimChecker compares the contract with the code.
    Claim,
    /// The PolicyChecker compares the contract with those on the card.
    Policy,
    /// The new policy replaces the old one.
    Commit,
}

/// The part of a card that accepts or refuses changes, with the policy that they have built up.
#[derive(Clone, Debug, Default)]
pub struct Installer {
    /// How much room the card has for its policy.
    pub profile: Profile,
    policy: Policy,
}

/// What the installer made of a change.
#[derive(Clone, Debug)]
pub struct Decision {
    /// Why the change is refused, or `None` if it is accepted.
    pub refusal: Option<Refusal>,
    /// The working copy of the policy with the change in it, if the PolicyChecker came to make one.
    pub proposed: Option<Policy>,
    /// The PolicyChecker's tests, passed or not. There are none if the change was refused before them.
    pub tests: Vec<Test>,
}

impl Installer {
    /// A card with no applets.
    pub fn new(profile: Profile) -> Self {
        Self { profile, policy: Policy::default() }
    }

    /// The contracts that are installed now.
    pub fn policy(&self) -> &Policy {
        &self.policy
    }

    /// All that the card stores, as bytes.
    pub fn image(&self) -> Vec<u8> {
        self.policy.image(self.profile)
    }

    /// Decides, and commits if nothing speaks against it. The commit is the only write to the card.
    pub fn apply(&mut self, change: &Change) -> Decision {
        let decision = self.decide(change);
        if let (None, Some(proposed)) = (&decision.refusal, &decision.proposed) {
            self.policy = proposed.clone();
        }
        decision
    }

    /// Says what would come of a change, and leaves the card as it is.
    pub fn decide(&self, change: &Change) -> Decision {
        let aid = change.applet.aid;
        let proposed = match self.contract_after(change) {
            Ok(contract) => self.policy.with(aid, contract.as_deref()),
            Err(refusal) => return Decision { refusal: Some(refusal), proposed: None, tests: Vec::new() },
        };
        let unstorable = match confusable(proposed.aids()) {
            Some(pair) => Some(Refusal::Confusable(pair)),
            None => proposed.past_limit(self.profile).map(Refusal::Full),
        };
        if unstorable.is_some() {
            return Decision { refusal: unstorable, proposed: Some(proposed), tests: Vec::new() };
        }
        let tests = proposed.tests(aid);
        let violations: Vec<_> = tests.iter().flat_map(Test::violations).collect();
        let refusal = if violations.is_empty() { None } else { Some(Refusal::Policy(violations)) };
        Decision { refusal, proposed: Some(proposed), tests }
    }

    /// The stages before the PolicyChecker. A removal leaves no contract.
    fn contract_after(&self, change: &Change) -> Result<Option<Rc<Contract>>, Refusal> {
        let applet = &change.applet;
        match (change.verb, self.policy.find(applet.aid).is_some()) {
            (Verb::Install, true) => return Err(Refusal::AlreadyInstalled),
            (Verb::Remove, true) => return Ok(None),
            (Verb::Install, false) | (_, true) => {}
            (_, false) => return Err(Refusal::NotInstalled),
        }
        if change.code().is_some_and(|code| code.verdict != Verdict::Accepted) {
            return Err(Refusal::Bytecode);
        }
        let mut contract = applet.contract.clone().map_err(|fault| Refusal::Unreadable(fault.into()))?;
        if let Some(code) = change.code() {
            let scan = code.scan.as_ref().map_err(|fault| Refusal::Unreadable(fault.clone().into()))?;
            let mismatches = scan.mismatches(&contract);
            if !mismatches.is_empty() {
                return Err(Refusal::Claim(mismatches));
            }
        }
        if change.verb == Verb::UpdatePolicy {
            contract =
                Rc::new(self.policy.contract_of(applet.aid).unwrap_or_default().with_policy_of(&contract));
        }
        if contract.is_valid() { Ok(Some(contract)) } else { Err(Refusal::Invalid(contract)) }
    }
}
