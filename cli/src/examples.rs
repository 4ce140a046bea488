//! `cardlab examples`: what is built in, and its text as a start for a scenario of one's own.

use cardlab_core::labs::LabId;
use serde_json::json;

use crate::output::{Output, Status};
use crate::source::Source;

#[derive(clap::Args)]
pub struct Args {
    /// Print the scenario file of this example, lesson or link.
    id: Option<String>,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    if let Some(id) = &args.id {
        return out.one(id, |out| {
            let text = Source::load(id)?.text;
            out.result(&json!({ "id": id, "text": text }), || text.clone());
            Ok(Status::Success)
        });
    }
    for lab in LabId::ALL {
        for (kind, entries) in [("example", lab.examples()), ("lesson", lab.lessons())] {
            for entry in entries {
                let (id, title, summary) = (entry.id, entry.title(), entry.summary());
                let object =
                    json!({ "id": id, "lab": lab.name(), "kind": kind, "title": title, "summary": summary });
                out.result(&object, || format!("{id:<40} {kind:<8} {title}"));
            }
        }
    }
    Status::Success
}
