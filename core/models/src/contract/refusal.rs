//! Why a card refuses a change, in values and in words.

use std::rc::Rc;

use cardlab_base::Diagnostic;
use cardlab_cap::cap::Aid;

use super::sets::confusable_aids_error;
use super::{Change, Contract, Limit, Mismatch, Names, Profile, Rule, Stage, Verb, Violation, codes};

/// One refusal lists no more reasons than this.
const MAX_REASONS: usize = 20;

/// Why the installer refuses a change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The AID to install is on the card already.
    AlreadyInstalled,
    /// The AID to update or remove is not on the card.
    NotInstalled,
    /// The verifier rejected the code, or could not decide.
    Bytecode,
    /// The ClaimChecker cannot read the contract or the code.
    Unreadable(Box<Diagnostic>),
    /// The contract's claim differs from the code in these ways.
    Claim(Vec<Mismatch>),
    /// This contract needs a service that it does not call, or allows one that it does not provide.
    Invalid(Rc<Contract>),
    /// The card would store these two AIDs, which differ only by zeros at the end.
    Confusable([Aid; 2]),
    /// The policy would pass a limit of the paper's profile.
    Full(Limit),
    /// The change would break the security rule or the functionality rule in these ways.
    Policy(Vec<Violation>),
}

impl Refusal {
    /// The stage at which the change was stopped.
    pub fn stage(&self) -> Stage {
        match self {
            Self::AlreadyInstalled | Self::NotInstalled => Stage::Request,
            Self::Bytecode => Stage::Bytecode,
            Self::Unreadable(_) | Self::Claim(_) => Stage::Claim,
            Self::Invalid(_) | Self::Confusable(_) | Self::Full(_) | Self::Policy(_) => Stage::Policy,
        }
    }

    /// The refusal of `change` as diagnostics: at least one, and at most twenty.
    pub fn reasons(&self, change: &Change, names: &Names) -> Vec<Diagnostic> {
        let (name, aid) = (&change.applet.name, change.applet.aid);
        let one = match self {
            Self::AlreadyInstalled => Diagnostic::new(
                codes::ALREADY_INSTALLED,
                format!("The AID of {name}, {aid}, is on the card already."),
            ),
            Self::NotInstalled => Diagnostic::new(
                codes::NOT_INSTALLED,
                format!("The AID of {name}, {aid}, is not on the card."),
            ),
            Self::Bytecode => {
                return change
                    .code()
                    .iter()
                    .flat_map(|code| &code.diagnostics)
                    .take(MAX_REASONS)
                    .cloned()
                    .collect();
            }
            Self::Unreadable(fault) => Diagnostic::clone(fault),
            Self::Claim(mismatches) => {
                let explain = |&mismatch| Some(change.applet.scan()?.explain(mismatch, names));
                return mismatches.iter().take(MAX_REASONS).filter_map(explain).collect();
            }
            Self::Invalid(contract) => return contract.validate(aid, names).err().into_iter().collect(),
            Self::Confusable(pair) => confusable_aids_error(*pair),
            Self::Full(limit) => Diagnostic::new(codes::PROFILE_LIMIT, limit_message(*limit, name)),
            Self::Policy(violations) => {
                return violations.iter().take(MAX_REASONS).map(|it| explain(*it, change, names)).collect();
            }
        };
        vec![one]
    }

    /// The message of the first reason alone.
    pub fn reason(&self, change: &Change, names: &Names) -> String {
        self.reasons(change, names).into_iter().next().map(|reason| reason.message).unwrap_or_default()
    }
}

fn limit_message(limit: Limit, name: &str) -> String {
    match limit {
        Limit::Applets(count) => {
            format!(
                "The paper's profile holds {} applets, and {name} would be number {count}.",
                Profile::APPLETS
            )
        }
        Limit::Services(count) => {
            format!(
                "The paper's profile holds {} services an applet, and {name} has {count}.",
                Profile::SERVICES
            )
        }
        Limit::Bytes(count) => format!(
            "The paper's profile holds {} bytes, and with its WishList and MayCall the policy would \
             take {count}.",
            Profile::BYTES
        ),
    }
}

fn explain(violation: Violation, change: &Change, names: &Names) -> Diagnostic {
    let Violation { rule, client, service } = violation;
    let applet = &change.applet;
    let name = |aid: Aid| if aid == applet.aid { applet.name.clone() } else { names.applet(aid) };
    let (is_client, server, client) = (client == applet.aid, name(service.server), name(client));
    let service = names.service(service);
    let message = match rule {
        Rule::Security if is_client => {
            format!("{client} calls `{service}`, and {server} does not allow it that.")
        }
        Rule::Security => {
            format!("{client} is on the card and calls `{service}`, which {server} does not allow it.")
        }
        Rule::Functionality if is_client => format!("{client} needs `{service}`, which is not on the card."),
        Rule::Functionality if change.verb == Verb::Remove => {
            format!("{client} needs `{service}`, which would leave the card with {server}.")
        }
        Rule::Functionality => format!("{client} needs `{service}`, which {server} would no longer provide."),
    };
    Diagnostic::new(
        if rule == Rule::Security { codes::CALL_NOT_ALLOWED } else { codes::NEED_NOT_MET },
        message,
    )
}
