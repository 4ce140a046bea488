//! An order in which a set of applets can be installed on an empty card.
//!
//! Only Needs depend on the order: a server goes before those that need it. Whether a call is allowed
//! is the same whichever of the two comes first, so one refusal shows that no order works.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cardlab_cap::cap::Aid;

use super::{Applet, Change, Installer, Limit, Names, Profile, Refusal, Service, Verb};

/// Why a set of applets cannot be installed in any order.
#[derive(Clone, Debug)]
pub enum NoOrder {
    /// Each applet needs this service of the next, and the last one of the first.
    Cycle(Vec<(Rc<Applet>, Service)>),
    /// This is refused in any order.
    Conflict(Change, Refusal),
}

impl NoOrder {
    /// The reason in whole sentences.
    pub fn explain(&self, names: &Names) -> String {
        match self {
            Self::Cycle(cycle) => {
                let links: Vec<String> = cycle
                    .iter()
                    .map(|(applet, need)| format!("{} needs `{}`", applet.name, names.service(*need)))
                    .collect();
                format!(
                    "The needs form a cycle, so none can be first: {}. Install one without its need, and add \
                     the need later by an update of its policy.",
                    links.join(", ")
                )
            }
            Self::Conflict(change, refusal) => format!("No order works. {}", refusal.reason(change, names)),
        }
    }
}

/// An order in which an empty card accepts all of `applets`. It keeps the given order as far as the needs let
/// it.
pub fn install_order(applets: &[Rc<Applet>], profile: Profile) -> Result<Vec<Rc<Applet>>, NoOrder> {
    let order = servers_first(applets)?;
    let mut installer = Installer::new(profile);
    for applet in &order {
        let change = Change::new(Verb::Install, applet.clone());
        let Some(refusal) = installer.apply(&change).refusal else { continue };
        // What waits in the two lists does depend on the order, and the profile has few to try.
        let may_fit = matches!(refusal, Refusal::Full(Limit::Bytes(_))) && order.len() <= Profile::APPLETS;
        if may_fit && let Some(other) = any_order(&Installer::new(profile), &order) {
            return Ok(other);
        }
        return Err(NoOrder::Conflict(change, refusal));
    }
    Ok(order)
}

/// Tries every order of `rest`, and gives the first in which all are accepted.
fn any_order(installer: &Installer, rest: &[Rc<Applet>]) -> Option<Vec<Rc<Applet>>> {
    if rest.is_empty() {
        return Some(Vec::new());
    }
    for first in 0..rest.len() {
        let (mut installer, mut rest) = (installer.clone(), rest.to_vec());
        let applet = rest.remove(first);
        let decision = installer.apply(&Change::new(Verb::Install, applet.clone()));
        if decision.refusal.is_none()
            && let Some(others) = any_order(&installer, &rest)
        {
            return Some([vec![applet], others].concat());
        }
    }
    None
}

fn servers_first(applets: &[Rc<Applet>]) -> Result<Vec<Rc<Applet>>, NoOrder> {
    let index_of: BTreeMap<Aid, usize> =
        applets.iter().enumerate().rev().map(|(at, it)| (it.aid, at)).collect();
    // For each applet, the servers that it still waits for, each with one service that it needs there.
    let servers_of = |applet: &Rc<Applet>| {
        let needs =
            applet.contract.iter().flat_map(|contract| &contract.needs).filter(|it| it.server != applet.aid);
        needs.filter_map(|need| Some((*index_of.get(&need.server)?, *need))).collect()
    };
    let mut waits: Vec<BTreeMap<usize, Service>> = applets.iter().map(servers_of).collect();
    let mut left: BTreeSet<usize> = (0..applets.len()).collect();
    let mut order = Vec::new();
    while let Some(&ready) = left.iter().find(|&&index| waits[index].is_empty()) {
        left.remove(&ready);
        for servers in &mut waits {
            servers.remove(&ready);
        }
        order.push(applets[ready].clone());
    }
    let Some(mut at) = left.first().copied() else { return Ok(order) };

    // Every applet that is left waits for another that is left, so following them comes round.
    let mut path: Vec<(usize, Service)> = Vec::new();
    while left.contains(&at)
        && let Some((&next, &need)) = waits[at].first_key_value()
    {
        left.remove(&at);
        path.push((at, need));
        at = next;
    }
    let cycle = path.into_iter().skip_while(|&(index, _)| index != at);
    Err(NoOrder::Cycle(cycle.map(|(index, need)| (applets[index].clone(), need)).collect()))
}
