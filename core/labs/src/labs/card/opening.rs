//! What becomes of the files that someone opens in the lab.

use std::sync::Arc;

use cardlab_base::text::within_limit;
use cardlab_base::{Diagnostic, Result, limits, script};

use super::CardSetup;
use crate::labs::subject::{CARD_RUNS_NO_APPLETS, OwnCode, ShowsCode};
use crate::scenario::{Scenario, codes};

impl Scenario<CardSetup> {
    /// This card with the script of one file, given with its path.
    ///
    /// A script with an unreadable line opens too, so that it can be mended in the page.
    pub fn opening(&self, files: &[(String, Arc<[u8]>)]) -> Result<Self> {
        let [(path, bytes)] = files else {
            let fault = Diagnostic::new(script::codes::SCRIPT_SYNTAX, "The card runs one script at a time.");
            return Err(fault.with_hint("Open one file, and paste the others into its text."));
        };
        within_limit("The script", bytes.len(), limits::SCRIPT_BYTES, "bytes")?;
        let title = path.rsplit('/').next().unwrap_or(path).to_owned();
        Ok(Self { title, ..Self::new(self.setup.with_script(script::decode(bytes)?)) })
    }
}

impl ShowsCode for CardSetup {
    fn own_code(_: &Scenario<Self>) -> Option<OwnCode> {
        None
    }

    fn showing(_: &Scenario<Self>, _: &OwnCode) -> Result<Scenario<Self>> {
        Err(Diagnostic::new(codes::BAD_VALUE, CARD_RUNS_NO_APPLETS))
    }
}
