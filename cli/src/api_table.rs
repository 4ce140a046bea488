//! `cardlab api-table`.

use std::path::PathBuf;

use cardlab_core::export::{ExportFile, table};
use cardlab_core::limits;

use crate::input;
use crate::output::{Output, Status};

#[derive(clap::Args)]
pub struct Args {
    /// An export file for each version of each package.
    #[arg(required = true, value_name = "EXPORT")]
    files: Vec<PathBuf>,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    let mut files = Vec::new();
    let status = out.each(&args.files, |_, path| {
        files.push(ExportFile::parse(&input::read(path, limits::EXPORT_BYTES)?)?);
        Ok(Status::Success)
    });
    if status == Status::Success {
        let table = table::write(&files);
        out.result(&serde_json::json!({ "table": table }), || table.clone());
    }
    status
}
