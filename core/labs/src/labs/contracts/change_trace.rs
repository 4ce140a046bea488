//! One change on its way through the installer, as the moments that the page steps through.

use std::collections::BTreeSet;

use cardlab_cap::cap::Aid;
use cardlab_models::contract::{Change, Decision, Installer, Policy, Refusal, Scan, Service, Sharing, Stage};

/// A change gets no more moments than these for its calls, and for its tests of each outcome.
const CALLS_SHOWN: usize = 16;
const TESTS_SHOWN: usize = 8;

/// One step of the timeline within a change. The variants are in the order in which they happen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Moment {
    /// The card is asked for the change.
    Request,
    /// The verifier gives its verdict on the code.
    Bytecode,
    /// The ClaimChecker reads the package's AID from the Header.
    Header,
    /// It reads the packages that the Import component lists.
    Imports,
    /// It looks for shareable interfaces in the constant pool.
    Pool,
    /// The scan of the Method component comes to this one of [`Scan::sites`].
    Call(usize),
    /// The rest of the Method component.
    Methods,
    /// It looks for shareable interfaces in the Export component.
    Exports,
    /// It reads their methods, which are the services that the code provides, from the Descriptor.
    Descriptor,
    /// It reads the contract from the custom component.
    Custom,
    /// It compares the contract's Calls and Provides with the code's.
    Compare,
    /// The contract is entered in a working copy of the policy.
    Translate,
    /// The PolicyChecker makes this one of [`Decision::tests`].
    Test(usize),
    /// The commit, or the refusal.
    Outcome,
}

/// One change, with the card before it and all that the installer did about it.
#[derive(Debug)]
pub struct ChangeTrace {
    /// Its place among the scenario's steps, counted from 0.
    pub index: usize,
    /// What the card is asked to do.
    pub change: Change,
    /// The card as the change found it.
    pub before: Installer,
    /// What the installer decided, and the tests that it made.
    pub decision: Decision,
    /// The steps that the change takes on the timeline, from the request to the outcome.
    pub moments: Vec<Moment>,
}

/// The two lists in which a policy keeps what is not a bit of its vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum List {
    /// The calls of services that no applet on the card provides.
    WishList,
    /// The permissions of clients that are not on the card.
    MayCall,
}

/// An entry of one of the two lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ListEntry {
    /// The list that it is in.
    pub list: List,
    /// The applet that calls, or is allowed to.
    pub client: Aid,
    /// The service that is called, or may be.
    pub service: Service,
}

impl ListEntry {
    /// All the entries of both lists.
    pub fn all_of(policy: &Policy) -> impl Iterator<Item = Self> {
        policy.installed_applets().flat_map(|(_, owner)| {
            let wish = |service| Self { list: List::WishList, client: owner.aid, service };
            let permissions = owner.may_call.iter().map(|permission| Self {
                list: List::MayCall,
                client: permission.client,
                service: permission.tokens.of(owner.aid),
            });
            owner.wishes.iter().map(move |it| wish(it.service)).chain(permissions)
        })
    }

    /// Whether the entry is a bit of this policy's vectors.
    pub fn is_bit_of(self, policy: &Policy) -> bool {
        let bit = policy.bit(self.client, self.service);
        if self.list == List::WishList { bit.calls } else { bit.allows }
    }
}

impl ChangeTrace {
    pub(super) fn new(index: usize, change: &Change, before: &Installer) -> Self {
        let decision = before.decide(change);
        let moments = moments(change, &decision);
        Self { index, change: change.clone(), before: before.clone(), decision, moments }
    }

    /// Whether the card commits the change.
    pub fn is_accepted(&self) -> bool {
        self.decision.refusal.is_none()
    }

    /// The stage of the installer that a moment belongs to. A refusal belongs to the stage that refused.
    pub fn stage_at(&self, moment: Moment) -> Stage {
        match moment {
            Moment::Request => Stage::Request,
            Moment::Bytecode => Stage::Bytecode,
            Moment::Translate | Moment::Test(_) => Stage::Policy,
            Moment::Outcome => self.decision.refusal.as_ref().map_or(Stage::Commit, Refusal::stage),
            _ => Stage::Claim,
        }
    }

    /// Whether the PolicyChecker's working copy is what there is to see, and not the card itself.
    pub fn is_tentative_at(&self, moment: Moment) -> bool {
        matches!(moment, Moment::Translate | Moment::Test(_))
    }

    /// What there is to see: the working copy while it is tested, and otherwise the card's own policy.
    pub fn policy_at(&self, moment: Moment) -> &Policy {
        match &self.decision.proposed {
            Some(copy) if self.is_tentative_at(moment) => copy,
            _ => self.committed_at(moment),
        }
    }

    /// The card's own policy at a moment, which changes only at the outcome of an accepted change.
    pub fn committed_at(&self, moment: Moment) -> &Policy {
        let is_committed = moment == Moment::Outcome && self.is_accepted();
        match &self.decision.proposed {
            Some(proposed) if is_committed => proposed,
            _ => self.before.policy(),
        }
    }

    /// The entries that the change takes out of the lists, and those that it puts in.
    pub fn changed_list_entries(&self) -> [Vec<ListEntry>; 2] {
        let Some(proposed) = &self.decision.proposed else { return Default::default() };
        let [old, new]: [BTreeSet<ListEntry>; 2] =
            [self.before.policy(), proposed].map(|it| ListEntry::all_of(it).collect());
        [old.difference(&new).copied().collect(), new.difference(&old).copied().collect()]
    }
}

pub(super) fn moments(change: &Change, decision: &Decision) -> Vec<Moment> {
    let last_stage = decision.refusal.as_ref().map_or(Stage::Commit, Refusal::stage);
    let mut moments = vec![Moment::Request];
    if last_stage >= Stage::Bytecode
        && let Some(code) = change.code()
    {
        moments.push(Moment::Bytecode);
        if last_stage >= Stage::Claim
            && let Ok(scan) = &code.scan
        {
            moments.extend([Moment::Header, Moment::Imports, Moment::Pool]);
            moments.extend(calls(scan));
            moments.extend([Moment::Exports, Moment::Descriptor, Moment::Custom]);
            if change.applet.contract.is_ok() {
                moments.push(Moment::Compare);
            }
        }
    }
    if decision.proposed.is_some() {
        moments.push(Moment::Translate);
        let tests = |passing: bool| {
            let matching =
                decision.tests.iter().enumerate().filter(move |(_, test)| test.passes() == passing);
            matching.take(TESTS_SHOWN).map(|(index, _)| Moment::Test(index))
        };
        moments.extend(tests(true).chain(tests(false)));
        moments.sort();
    }
    moments.push(Moment::Outcome);
    moments
}

fn calls(scan: &Scan) -> Vec<Moment> {
    let counts =
        |&index: &usize| scan.interfaces[scan.sites[index].interface].sharing != Sharing::NotShareable;
    let mut moments: Vec<Moment> =
        (0..scan.sites.len()).filter(counts).take(CALLS_SHOWN).map(Moment::Call).collect();
    if scan.calls.is_empty() || scan.calls.len() > CALLS_SHOWN {
        moments.push(Moment::Methods);
    }
    moments
}
