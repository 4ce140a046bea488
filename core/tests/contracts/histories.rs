//! The bit vectors against the two set definitions, over random histories.

use std::collections::BTreeMap;
use std::rc::Rc;

use cardlab_core::cap::Aid;
use cardlab_core::contract::{
    Applet, Change, Contract, Installer, Limit, Names, NoOrder, Preparation, Profile, Refusal, Tokens, Verb,
    install_order, mends,
};
use cardlab_core::text::{hex, parse_hex};
use fastrand::Rng;

use crate::aid;

type Installed = BTreeMap<Aid, Contract>;

/// Security and functionality, word for word.
fn both_properties_hold(card: &Installed) -> bool {
    let provider = |call: &cardlab_core::contract::Service| {
        card.get(&call.server).filter(|it| it.provides.contains(&call.tokens))
    };
    card.iter().all(|(&client, contract)| {
        let is_allowed =
            |call| provider(call).is_none_or(|it| it.allows.contains(&call.tokens.for_client(client)));
        contract.calls.iter().all(is_allowed) && contract.needs.iter().all(|need| provider(need).is_some())
    })
}

/// The card after the change, if the definitions accept it.
fn by_definition(card: &Installed, change: &Change) -> Option<Installed> {
    let (aid, contract, mut next) =
        (change.applet.aid, Contract::clone(change.applet.contract.as_ref().unwrap()), card.clone());
    match (change.verb, next.remove(&aid)) {
        (Verb::Install, None) | (Verb::Update, Some(_)) => next.insert(aid, contract),
        (Verb::UpdatePolicy, Some(old)) => {
            next.insert(aid, Some(old.with_policy_of(&contract)).filter(Contract::is_valid)?)
        }
        (Verb::Remove, Some(_)) => None,
        _ => return None,
    };
    both_properties_hold(&next).then_some(next)
}

/// Applets and services are few, so that they meet. Some have more services than a machine word has bits.
fn random_applet(rng: &mut Rng, own: u8, applets: u8, services: u8) -> Applet {
    let mut contract = Contract::default();
    for tokens in (0..services).map(|number| Tokens::new(number % 3, number / 3)) {
        contract.provides.extend((rng.u8(..10) < 8).then_some(tokens));
        for other in (1..=applets).map(aid) {
            contract.allows.extend((rng.u8(..10) < 8).then_some(tokens.for_client(other)));
            if rng.u32(..u32::from(services) * u32::from(applets)) < 2 {
                contract.calls.insert(tokens.of(other));
                contract.needs.extend((rng.u8(..3) == 0).then_some(tokens.of(other)));
            }
        }
    }
    Applet::without_code(format!("A{own}"), aid(own), contract.trimmed())
}

fn random_change(rng: &mut Rng, card: &Installed, applets: u8, services: u8) -> Change {
    let own = rng.u8(1..=applets);
    let verb = if card.contains_key(&aid(own)) || rng.u8(..5) == 0 {
        Verb::ALL[rng.usize(..4)]
    } else {
        Verb::Install
    };
    let mut applet = random_applet(rng, own, applets, services);
    if let Some(old) = card.get(&aid(own)).filter(|_| verb == Verb::UpdatePolicy && rng.bool()) {
        let mut contract = old.clone().with_policy_of(applet.contract.as_ref().unwrap());
        contract.needs = old.calls.iter().copied().filter(|_| rng.bool()).collect();
        applet.contract = Ok(Rc::new(contract.trimmed()));
    }
    Change::new(verb, applet)
}

fn read_back(card: &Installer) -> Installed {
    card.policy()
        .installed_applets()
        .map(|(_, it)| (it.aid, card.policy().contract_of(it.aid).unwrap()))
        .collect()
}

#[test]
fn the_bit_vectors_decide_as_the_sets_do() {
    let mut seen: BTreeMap<(&str, bool), usize> = BTreeMap::new();
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (applets, services) =
            (rng.u8(2..=9), if seed % 25 == 0 { 90 } else { [1, 3, 3, 9][rng.usize(..4)] });
        let (mut card, mut sets) = (Installer::default(), Installed::new());
        for _ in 0..40 {
            let (change, image) = (random_change(rng, &sets, applets, services), card.image());
            let (expected, refusal) = (by_definition(&sets, &change), card.apply(&change).refusal);
            assert_eq!(refusal.is_none(), expected.is_some(), "seed {seed}: {change}: {refusal:?}");
            assert!(refusal.is_none() || card.image() == image, "seed {seed}: a refusal changed the card");
            sets = expected.unwrap_or(sets);
            assert_eq!(read_back(&card), sets, "seed {seed}");
            assert!(both_properties_hold(&read_back(&card)));
            assert_eq!(card.image().len(), card.policy().usage(card.profile).total());
            if matches!(refusal, None | Some(Refusal::Policy(_))) {
                *seen.entry((change.verb.word(), refusal.is_none())).or_default() += 1;
            }
        }
    }
    assert!(seen.len() == 8 && seen.values().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn the_papers_profile_never_passes_255_bytes_and_refuses_only_for_room() {
    let mut limits = [0; 3];
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let (mut card, mut sets) = (Installer::new(Profile::Paper), Installed::new());
        for _ in 0..40 {
            let change = random_change(rng, &sets, 5, if seed % 10 == 0 { 10 } else { 1 });
            match card.apply(&change).refusal {
                Some(Refusal::Full(Limit::Applets(5))) => limits[0] += 1,
                Some(Refusal::Full(Limit::Services(9..))) => limits[1] += 1,
                Some(Refusal::Full(Limit::Bytes(256..))) => limits[2] += 1,
                Some(_) => assert_eq!(by_definition(&sets, &change), None),
                None => sets = by_definition(&sets, &change).unwrap(),
            }
            assert!(
                card.image().len() <= 255 && card.image().len() == card.policy().usage(card.profile).total()
            );
        }
    }
    assert!(limits.iter().all(|&count| count > 0), "{limits:?}");
}

#[test]
fn the_image_has_the_documented_layout() {
    let (first, second) = (Tokens::new(0, 0), Tokens::new(1, 2));
    let allows = [second.for_client(aid(2)), first.for_client(aid(9))].into();
    let server = Contract { provides: [first, second].into(), allows, ..Contract::default() };
    let calls = [second.of(aid(1)), first.of(aid(8))].into();
    let client = Contract { calls, needs: [second.of(aid(1))].into(), ..Contract::default() };
    let mut card = Installer::default();
    for (own, contract) in [(1, server), (2, client)] {
        assert_eq!(
            card.apply(&Change::new(Verb::Install, Applet::without_code("", aid(own), contract))).refusal,
            None
        );
    }
    let expected =
        "0002 F04A4356000100000000000000000000 0002 0000 0102  F04A4356000200000000000000000000 0000
        C0  C0 000000 404040
        0001 0001 F04A4356000800000000000000000000 0000
        0001 0000 F04A4356000900000000000000000000 80";
    assert_eq!(hex(&card.image()), hex(&parse_hex(expected).unwrap()));
    assert_eq!(Installer::new(Profile::Paper).image(), [0; 183]);
}

#[test]
fn every_refusal_has_a_mend_and_every_mend_works() {
    let mut mended = 0;
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let shelf: Vec<Rc<Applet>> = (1..=5).map(|own| Rc::new(random_applet(rng, own, 5, 3))).collect();
        let mut card = Installer::new(if seed % 4 == 0 { Profile::Paper } else { Profile::Growing });
        for _ in 0..25 {
            let change = random_change(rng, &read_back(&card), 5, 3);
            let Some(refusal) = card.apply(&change).refusal else { continue };
            assert!(!refusal.reasons(&change, &Names::default()).is_empty());
            let found = mends(&card, &change, &shelf, &Names::default());
            assert!(
                !found.is_empty() && found.is_sorted_by_key(|mend| mend.size),
                "seed {seed}: {refusal:?}"
            );
            for mend in found {
                let as_change = |preparation| match preparation {
                    Preparation::Step(change) => change,
                    Preparation::Policy(aid, it) => {
                        Change::new(Verb::UpdatePolicy, Applet::without_code("", aid, it))
                    }
                };
                let steps = mend.preparations.into_iter().map(as_change).chain(mend.change);
                let end =
                    steps.into_iter().try_fold(read_back(&card), |sets, step| by_definition(&sets, &step));
                assert!(end.is_some(), "seed {seed}: {change}: {}", mend.words);
                mended += 1;
            }
        }
    }
    assert!(mended > 300);
}

fn some_order_works(card: &Installed, rest: &[Rc<Applet>]) -> bool {
    let works_first = |first: usize| {
        let next = by_definition(card, &Change::new(Verb::Install, rest[first].clone()));
        next.is_some_and(|next| some_order_works(&next, &[&rest[..first], &rest[first + 1..]].concat()))
    };
    rest.is_empty() || (0..rest.len()).any(works_first)
}

#[test]
fn an_order_is_found_exactly_when_there_is_one() {
    let mut outcomes = [0; 3];
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let applets: Vec<Rc<Applet>> = (1..=4).map(|own| Rc::new(random_applet(rng, own, 4, 1))).collect();
        let found = install_order(&applets, Profile::Growing);
        assert_eq!(found.is_ok(), some_order_works(&Installed::new(), &applets), "seed {seed}");
        match found {
            Ok(order) => {
                let mut steps = order.iter().map(|applet| Change::new(Verb::Install, applet.clone()));
                assert_eq!(
                    steps.try_fold(Installed::new(), |sets, it| by_definition(&sets, &it)).unwrap().len(),
                    4
                );
                outcomes[0] += 1;
            }
            Err(NoOrder::Cycle(cycle)) => {
                for (at, (applet, need)) in cycle.iter().enumerate() {
                    assert!(applet.contract.as_ref().unwrap().needs.contains(need));
                    assert_eq!(need.server, cycle[(at + 1) % cycle.len()].0.aid);
                }
                outcomes[1] += 1;
            }
            Err(NoOrder::Conflict(..)) => outcomes[2] += 1,
        }
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}
