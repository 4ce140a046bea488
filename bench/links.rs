//! Writing and reading a link that carries a long text.

use cardlab_core::scenario::{Link, Target};
use criterion::Criterion;

pub fn measure(criterion: &mut Criterion) {
    let text = String::from_utf8_lossy(&crate::corpus("mutants.tsv")).chars().take(100_000).collect();
    let link = Link::to(Target::Text(text));
    let fragment = link.fragment();
    assert_eq!(Link::parse(&fragment).as_ref(), Ok(&link));
    criterion.bench_function("links/write", |bench| bench.iter(|| link.fragment()));
    criterion.bench_function("links/read", |bench| bench.iter(|| Link::parse(&fragment)));
}
