//! The lower bound on time, and the exact optimum.

use cardlab_core::memory::accesses::{self, Access, AccessTrace};
use cardlab_core::memory::{self, Bound, Chip, Effort, Encoding, PolicyName, Settings};
use fastrand::Rng;

use crate::policies::random_list;
use crate::support::base;
use crate::{generated, largest, recorded, under};

fn bound_of(trace: &AccessTrace, slots: usize) -> Bound {
    let (_, recording) = accesses::record(trace, slots, &under(PolicyName::Lru, 0)).unwrap();
    memory::bound(&recording, slots, &Chip::default(), Effort::Full)
}

#[test]
fn belady_writes_twice_where_once_will_do() {
    let trace = AccessTrace::from_list("W A, R B, R C, R B, W A").unwrap();
    let run = |policy| accesses::replay(&trace, 2, &under(policy, 0)).map(|it| (it.misses, it.write_backs));
    assert_eq!([PolicyName::Belady, PolicyName::CleanFirst].map(run), [Ok((4, 2)), Ok((4, 1))]);
    let bound = bound_of(&trace, 2);
    assert_eq!((bound.fewest_write_backs, bound.lower_bound_ms, bound.optimum_ms), (1, 2.0, Some(2.0)));
}

/// Tries every schedule. Reading is free, so only the dirty objects in RAM matter.
fn fewest_write_backs(accesses: &[Access], dirty: &[u32], slots: usize) -> usize {
    let Some((access, rest)) = accesses.split_first() else { return dirty.len() };
    if !access.writes || dirty.contains(&access.object) {
        return fewest_write_backs(rest, dirty, slots);
    }
    let all = [dirty, &[access.object]].concat();
    if all.len() <= slots {
        return fewest_write_backs(rest, &all, slots);
    }
    let without = |victim: usize| [&all[..victim], &all[victim + 1..]].concat();
    1 + (0..all.len()).map(|victim| fewest_write_backs(rest, &without(victim), slots)).min().unwrap()
}

#[test]
fn the_fewest_write_backs_are_those_of_trying_every_schedule() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let (trace, slots) =
            (AccessTrace::from_list(&random_list(&mut rng, 24, 5)).unwrap(), rng.usize(..=3));
        let (bound, fewest) = (bound_of(&trace, slots), fewest_write_backs(&trace.accesses, &[], slots));
        assert_eq!(
            (bound.fewest_write_backs as usize, bound.optimum_ms),
            (fewest, Some(2.0 * fewest as f64))
        );
    }
}

#[test]
fn no_cache_of_whole_maps_beats_the_optimum() {
    let (mut rng, mut above_the_bound, mut met) = (Rng::with_seed(2), 0, 0);
    for _ in 0..40 {
        let package = generated::method(&mut rng);
        let (id, ram, encoding) =
            (largest(&package), rng.usize(30..100), *rng.choice(Encoding::ALL).unwrap());
        let settings = |policy| Settings { encoding, ..under(policy, ram) };
        let bound = memory::bound_method(&package, id, &settings(PolicyName::Lru), Effort::Full).unwrap();
        let optimum = bound.optimum_ms.unwrap_or(bound.lower_bound_ms);
        assert!(bound.lower_bound_ms <= optimum);
        above_the_bound += usize::from(bound.lower_bound_ms < optimum);
        for &policy in
            PolicyName::ALL.iter().filter(|it| ![PolicyName::Best, PolicyName::AllInRam].contains(it))
        {
            let time = recorded(&package, id, &settings(policy)).0.eeprom_ms;
            assert!(time >= optimum, "{policy}: {time} < {optimum}");
            met += usize::from(time == optimum && time > 0.0);
        }
    }
    assert!(above_the_bound > 0 && met > 0, "{above_the_bound} {met}");
}

#[test]
fn a_method_too_large_to_search_gets_only_a_lower_bound() {
    let package = base("heavy-305.cap").package();
    let bounds = crate::methods(&package).into_iter().filter_map(|id| {
        memory::bound_method(
            &package,
            id,
            &Settings { chip: Chip { page_bytes: 8, ..Chip::default() }, ..under(PolicyName::Lru, 512) },
            Effort::Quick,
        )
    });
    let bound = bounds.into_iter().find(|bound| bound.optimum_ms.is_none()).unwrap();
    assert!(bound.lower_bound_ms > 0.0 && bound.to_string().starts_with("no schedule"));
}
