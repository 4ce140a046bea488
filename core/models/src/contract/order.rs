//! An order in which a set of applets can be installed on an empty card.
//!
//! Only Needs depend on the order: a server goes before those that need it. Whether a call is allowed
//! is the same whichever of the two comes first, so one refusal shows that no order works.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use cardlab_cap::cap::Aid;

use super::{Applet, Change, Installer, Limit, Names, Profile, Refusal, Service, Verb};

#[derive(Clone, Debug)]
pub enum NoOrder {
    /// Each applet needs this service of the next, and the last one of the first.
    Cycle(Vec<(Rc<Applet>, Service)>),
    /// This is refused in any order.
    Conflict(Change, Refusal),
}

impl NoOrder {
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

/// Keeps the given order as far as the needs let it.
pub fn install_order(applets: &[Rc<Applet>], profile: Profile) -> Result<Vec<Rc<Applet>>, NoOrder> {
    let order = servers_first(applets)?;
    let mut card = Installer::new(profile);
    for applet in &order {
        let change = Change::new(Verb::Install, applet.clone());
        let Some(refusal) = card.apply(&change).refusal else { continue };
        // What waits in the two lists does depend on the order, and the profile has few to try.
        let may_fit = matches!(refusal, Refusal::Full(Limit::Bytes(_))) && order.len() <= Profile::APPLETS;
        let other = may_fit.then(|| any_order(&Installer::new(profile), &order)).flatten();
        return other.ok_or(NoOrder::Conflict(change, refusal));
    }
    Ok(order)
}

fn any_order(card: &Installer, rest: &[Rc<Applet>]) -> Option<Vec<Rc<Applet>>> {
    if rest.is_empty() {
        return Some(Vec::new());
    }
    (0..rest.len()).find_map(|first| {
        let (mut card, mut rest) = (card.clone(), rest.to_vec());
        let applet = rest.remove(first);
        card.apply(&Change::new(Verb::Install, applet.clone())).refusal.is_none().then_some(())?;
        Some([vec![applet], any_order(&card, &rest)?].concat())
    })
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
        waits.iter_mut().for_each(|servers| _ = servers.remove(&ready));
        order.push(applets[ready].clone());
    }
    let Some(mut at) = left.first().copied() else { return Ok(order) };

    // Every applet that is left waits for another that is left, so following them comes round.
    let mut path: Vec<(usize, Service)> = Vec::new();
    while let Some((&next, &need)) = waits[at].first_key_value().filter(|_| left.remove(&at)) {
        path.push((at, need));
        at = next;
    }
    let cycle = path.into_iter().skip_while(|&(index, _)| index != at);
    Err(NoOrder::Cycle(cycle.map(|(index, need)| (applets[index].clone(), need)).collect()))
}
