//! `cardlab replay`.

use std::path::PathBuf;

use cardlab_core::memory::PolicyName;
use cardlab_core::memory::accesses::{self, AccessTrace, Form, ReadOptions, Replay};
use cardlab_core::{limits, text};
use serde::Serialize;

use super::{PolicyOptions, parsed, policy_menu};
use crate::input;
use crate::output::{Output, Problem, Status};

#[derive(clap::Args)]
pub struct Args {
    /// Traces in libCacheSim's text, CSV or oracleGeneral form. `-` is standard input.
    #[arg(required = true, value_name = "TRACE")]
    traces: Vec<PathBuf>,
    /// How many objects the cache holds.
    #[arg(long, value_name = "N")]
    slots: usize,
    #[arg(long, value_name = "NAME", value_parser = parsed::<PolicyName>,
        help = "What is evicted: lru, fifo, belady and others [default: lru]",
        long_help = policy_menu("What is evicted [default: lru]", PolicyName::can_replay))]
    policy: Option<PolicyName>,
    #[command(flatten)]
    own: PolicyOptions,
    /// text, csv or oracle-general. The contents tell, if this is left out.
    #[arg(long, value_name = "NAME", value_parser = parsed::<Form>)]
    form: Option<Form>,
    /// The CSV column that holds the ids, counted from 1.
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    id_column: Option<u16>,
}

#[derive(Serialize)]
struct Outcome<'a> {
    file: String,
    policy: PolicyName,
    slots: usize,
    #[serde(flatten)]
    replay: Replay,
    miss_ratio: f64,
    read_as: &'a str,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    out.one("the options", |out| {
        let settings = args.own.settings(args.policy, PolicyName::Lru)?;
        settings.check()?;
        accesses::check_replayable(&settings)?;
        args.own.warn_of_unused_score(&[settings.policy], out);
        let options = ReadOptions { form: args.form, id_column: args.id_column.map(usize::from) };
        Ok(out.each(&args.traces, |out, path| {
            let bytes = input::read(path, limits::ACCESS_TRACE_BYTES)?;
            let trace = AccessTrace::read(&bytes, options)
                .map_err(|fault| Problem::new(fault).with_source(text::decode(&bytes).unwrap_or_default()))?;
            drop(bytes);
            let replay = accesses::replay(&trace, args.slots, &settings)?;
            let outcome = Outcome {
                file: path.display().to_string(),
                policy: settings.policy,
                slots: args.slots,
                replay,
                miss_ratio: replay.misses as f64 / replay.requests.max(1) as f64,
                read_as: &trace.source,
            };
            out.result(&outcome, || outcome.text());
            Ok(Status::Success)
        }))
    })
}

impl Outcome<'_> {
    fn text(&self) -> String {
        let Self { file, policy, replay, read_as, .. } = self;
        format!(
            "{file}: {} missed of {} ({:.2}%) under {policy} with {}\n  {}, {}; read as {read_as}",
            replay.misses,
            text::count(replay.requests, "request"),
            100.0 * self.miss_ratio,
            text::count(self.slots, "slot"),
            text::count(replay.cold_misses, "object"),
            text::count(replay.write_backs, "write-back"),
        )
    }
}
