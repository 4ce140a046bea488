//! The Cache lab: single runs, a sweep, a race for the page, and replaying traces.

use std::hint::black_box;

use cardlab_core::export::Library;
use cardlab_core::labs::cache::{CacheSetup, Race};
use cardlab_core::memory::accesses::{self, Access, AccessTrace, Form, ReadOptions};
use cardlab_core::memory::sweep::Grid;
use cardlab_core::memory::{self, PolicyName, Scope, Settings};
use cardlab_core::scenario::Scenario;
use cardlab_core::verify::Package;
use criterion::{Criterion, Throughput};

pub fn measure(criterion: &mut Criterion) {
    let heavy =
        Package::open(&crate::corpus("caps/heavy-305.cap"), &Library::default()).expect("it is a CAP file");
    let mut group = criterion.benchmark_group("cache/heavy-305 in 256 bytes");
    for policy in [PolicyName::Lru, PolicyName::Flow, PolicyName::Belady, PolicyName::Best] {
        let settings = Settings { policy, ram: 256, ..Settings::default() };
        group.bench_function(policy.name(), |bencher| {
            bencher.iter(|| memory::cost(&heavy, Scope::File, &settings))
        });
    }
    group.finish();

    let runs = Grid::default().runs(&Settings::default()).expect("the default grid is valid");
    criterion.bench_function("cache/sweep of heavy-305", |bencher| {
        bencher.iter(|| runs.iter().map(|run| memory::cost(&heavy, Scope::File, run).eeprom_ms).sum::<f64>());
    });
    let four = Scenario::<CacheSetup>::example("cache-four-policies").expect("it is built in");
    criterion
        .bench_function("cache/recording a race of four", |bencher| bencher.iter(|| Race::checked(&four)));
    measure_replay(criterion);
}

fn measure_replay(criterion: &mut Criterion) {
    const REQUESTS: u32 = 1_000_000;
    // A fixed scatter in which small ids are far more frequent than large ones.
    let object =
        |at: u32| 100_000_f64.powf(f64::from(at.wrapping_mul(2_654_435_761)) / f64::from(u32::MAX)) as u32;
    let requests: Vec<Access> =
        (0..REQUESTS).map(|at| Access { object: object(at), writes: false }).collect();
    let settings = Settings { policy: PolicyName::Lru, ..Settings::default() };
    let mut group = criterion.benchmark_group("cache/reading and replaying LRU");
    group.throughput(Throughput::Elements(REQUESTS.into()));
    for &form in Form::ALL {
        let bytes = accesses::write(&requests, form);
        group.bench_function(form.name(), |bencher| {
            bencher.iter(|| {
                let trace = AccessTrace::read(black_box(&bytes), ReadOptions::default());
                trace.and_then(|trace| accesses::replay(&trace, 10_000, &settings)).expect("it is a trace")
            });
        });
    }
    group.finish();
}
