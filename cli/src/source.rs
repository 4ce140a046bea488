//! A scenario as it is named on the command line: a file, a link or an example's id.

use std::path::{Path, PathBuf};

use cardlab_core::labs::{AnyLab, AnyScenario};
use cardlab_core::scenario::{Entry, Fault, Lab, Link, Scenario, Target, codes};
use cardlab_core::text::within_limit;
use cardlab_core::{Diagnostic, Result, limits};

use crate::input;
use crate::output::Problem;

/// The text of a scenario, and where it came from.
pub struct Source {
    pub text: String,
    /// The step that its link names.
    pub step: Option<usize>,
    /// Where the files that it names are looked for. A link has none, so it can never read a file.
    folder: Option<PathBuf>,
}

impl Source {
    pub fn load(name: impl AsRef<Path>) -> Result<Self, Problem> {
        let path = name.as_ref();
        let name = path.to_string_lossy();
        if !path.exists() && name != "-" {
            if Link::is_link(&name) {
                return Ok(Self::from_link(&name)?);
            }
            if !name.contains(['.', '/', '\\']) {
                let entry = Entry::find(AnyLab::entries(), &name).map_err(|mut unknown| {
                    unknown.message = format!("`{name}` is neither a file nor the id of an example.");
                    let suggests = unknown.hint.as_ref().is_some_and(|hint| hint.ends_with('?'));
                    if suggests { unknown } else { unknown.with_hint("`cardlab examples` lists the ids.") }
                })?;
                return Ok(Self { text: entry.text.to_owned(), step: None, folder: None });
            }
        }
        let bytes = input::read(path, limits::SCENARIO_BYTES)?;
        if bytes.starts_with(b"PK\x03\x04") {
            let archive =
                Diagnostic::new(codes::TOML_SYNTAX, "This is an archive, and a scenario is a text file.");
            return Err(archive.with_hint("`cardlab verify` checks a CAP file.").into());
        }
        let text = cardlab_core::text::decode(&bytes)?;
        match link_in(&text) {
            Some(link) => Ok(Self::from_link(link)?),
            None => Ok(Self { text, step: None, folder: path.parent().map(Path::to_owned) }),
        }
    }

    fn from_link(address: &str) -> Result<Self> {
        let link = Link::parse(address)?;
        let nothing =
            |message: String, hint| Err(Diagnostic::new(codes::LINK_TARGET, message).with_hint(hint));
        let text = match link.target {
            Target::Text(text) => text,
            Target::Example(id) => Entry::find(AnyLab::entries(), &id)?.text.to_owned(),
            Target::File(path) => {
                let message =
                    format!("This link names the file `{path}` beside a site, and does not carry it.");
                return nothing(message, "Give that file itself.");
            }
            Target::Start => {
                let message = "This link carries no scenario. It may be cut off.".to_owned();
                return nothing(
                    message,
                    "A link has `#s=` or `#example=` in it. In a shell, put it in quotes.",
                );
            }
        };
        Ok(Self { text, step: link.step, folder: None })
    }

    /// The scenario, which has to be of the lab `L`.
    pub fn scenario<L: Lab>(&self) -> Result<Scenario<L>, Problem> {
        let mut scenario = Scenario::parse(&self.text).map_err(|error| self.with_text(error))?;
        self.attach_files(&mut scenario)?;
        Ok(scenario)
    }

    /// The scenario, of whichever lab it names.
    pub fn any_scenario(&self) -> Result<Box<dyn AnyScenario>, Problem> {
        let mut scenario = AnyLab::parse(&self.text).map_err(|error| self.with_text(error))?;
        self.attach_files(&mut *scenario)?;
        Ok(scenario)
    }

    /// A lab's fault, at its place in this text.
    pub fn problem(&self, fault: Fault) -> Problem {
        self.with_text(fault.placed_in(&self.text))
    }

    pub fn with_text(&self, diagnostic: Diagnostic) -> Problem {
        Problem::new(diagnostic).with_source(&self.text)
    }

    fn attach_files(&self, scenario: &mut dyn AnyScenario) -> Result<()> {
        let Some(folder) = &self.folder else { return Ok(()) };
        let mut total = 0;
        for name in scenario.unattached_files() {
            let path = folder.join(name.replace('\\', "/"));
            if path.is_file() {
                let bytes = input::read(&path, limits::FILE_BYTES)?;
                total += bytes.len();
                within_limit("The scenario with its files", total, limits::FILE_BYTES, "bytes")?;
                scenario.attach(&name, bytes);
            }
        }
        Ok(())
    }
}

/// The link in a file that is not a scenario: a pasted link, a saved mail, a shortcut, or the page that a
/// course system makes of a submitted address.
fn link_in(text: &str) -> Option<&str> {
    if Link::is_link(text) {
        return Some(text);
    }
    let is_scenario = text
        .lines()
        .any(|line| line.split_once('=').is_some_and(|(key, _)| key.trim().eq_ignore_ascii_case("lab")));
    if is_scenario {
        return None;
    }
    let start = text.find("#s=").or_else(|| text.find("#example="))?;
    text[start..].split(['"', '<']).next()?.split("\n\n").next()
}
