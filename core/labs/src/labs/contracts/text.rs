//! One contract as a text of its own: the keys of a scenario's `[contract.NAME]`, with a `format`.

use std::fmt::Write;

use cardlab_base::text::within_limit;
use cardlab_base::{Diagnostic, Result, limits};
use cardlab_cap::cap::Aid;
use cardlab_models::contract::{Contract, Service};
use serde::Deserialize;

use super::name_table::NameTable;
use super::{AppletSetup, ScannedFile, Shelf};
use crate::scenario::{Fault, InKey, Named, codes, from_toml};

/// The newest version of the text, which is the one that is written.
const FORMAT: u32 = 1;

#[derive(Deserialize)]
struct ContractText {
    format: Option<u32>,
    aid: Aid,
    #[serde(default)]
    calls: Vec<String>,
    #[serde(default)]
    needs: Vec<String>,
    #[serde(default)]
    provides: Named<[u8; 2]>,
    #[serde(default)]
    allows: Named<Vec<String>>,
}

/// The text of a contract for one CAP file. It names other applets by their AIDs.
pub fn write_for(file: &ScannedFile, contract: &Contract) -> Result<String> {
    let name_table = name_table_of_file(file, &AppletSetup::default())?;
    let notes = file.scan().map(|scan| scan.notes(&name_table.names)).unwrap_or_default();
    Ok(write(&name_table, 0, contract, false, &notes))
}

/// Reads the text of a contract for one CAP file.
pub fn read_for(file: &ScannedFile, text: &str) -> Result<Contract> {
    let keys = keys(text)?;
    let contract = name_table_of_file(file, &keys)
        .and_then(|name_table| name_table.contract(0, &keys, Contract::default()));
    contract.map_err(|fault| placed(fault, &own_name(file), text))
}

impl Shelf {
    /// The text of the contract of the applet at `index`. With `by_name` it uses the names of this shelf.
    /// Without, it can be read anywhere.
    pub fn text(&self, index: usize, by_name: bool) -> String {
        write(&self.name_table, index, &self.contract(index), by_name, &[])
    }
}

/// Reads the text of a contract as an applet's keys. A set that the text leaves out is empty.
pub(super) fn keys(text: &str) -> Result<AppletSetup> {
    within_limit("The contract", text.len(), limits::SOURCE_BYTES, "bytes")?;
    let ContractText { format, aid, calls, needs, provides, allows } = from_toml(text)?;
    if let Some(format) = format
        && format != FORMAT
    {
        let message =
            format!("The contract has format {format}, and this release of Cardlab reads format {FORMAT}.");
        return Err(Diagnostic::new(codes::NEWER_FORMAT, message).in_key("format").placed_in(text));
    }
    let (calls, needs, provides, allows) = (Some(calls), Some(needs), Some(provides), Some(allows));
    Ok(AppletSetup { file: String::new(), aid: Some(aid), calls, needs, provides, allows })
}

/// Places a fault of the applet `name` in the text of its contract.
pub(super) fn placed(Fault { diagnostic, key }: Fault, name: &str, text: &str) -> Diagnostic {
    let key = key.strip_prefix(&format!("contract.{name}.")).unwrap_or(&key);
    diagnostic.in_key(key).placed_in(text)
}

fn name_table_of_file(file: &ScannedFile, keys: &AppletSetup) -> Result<NameTable, Fault> {
    NameTable::new([(own_name(file).as_str(), keys, Some(file))].into_iter())
}

pub(super) fn own_name(file: &ScannedFile) -> String {
    let name = file.names().map(|names| names.applet(file.aid));
    name.filter(|name| super::name_table::check_name(name).is_ok()).unwrap_or_else(|| file.aid.to_string())
}

/// The text of a contract, with one entry a line, so that deleting a line takes out one thing.
fn write(
    name_table: &NameTable,
    index: usize,
    contract: &Contract,
    by_name: bool,
    notes: &[String],
) -> String {
    let (keys, aid, names) =
        (name_table.keys(index, contract, by_name), name_table.aids()[index], &name_table.names);
    let comment = |words: &str| format!("# {}", words.replace(char::is_control, " "));
    let mut text = format!("format = {FORMAT}\naid = \"{aid}\"\n");
    for note in notes {
        let _ = writeln!(text, "{}", comment(note));
    }

    let lists = [
        ("The services of other packages that the code invokes.", "calls", &keys.calls, &contract.calls),
        ("Those of `calls` that it cannot work without.", "needs", &keys.needs, &contract.needs),
    ];
    for (meaning, key, words, services) in lists {
        let line = |(word, &service): (&String, &Service)| match names.service(service) {
            name if name == *word => format!("\n  {},", quoted(word)),
            name => format!("\n  {},  {}", quoted(word), comment(&name)),
        };
        debug_assert_eq!(words.iter().flatten().count(), services.len(), "each service is spelled once");
        let lines: String = words.iter().flatten().zip(services).map(line).collect();
        let _ =
            writeln!(text, "\n# {meaning}\n{key} = [{lines}{}]", if lines.is_empty() { "" } else { "\n" });
    }
    let provides = keys.provides.unwrap_or_default();
    text += "\n[provides]  # service = [interface token, method token]\n";
    for (name, [interface, method]) in provides.iter() {
        let _ = writeln!(text, "{} = [{interface}, {method}]", key(name));
    }
    let _ = writeln!(
        text,
        "\n[allows]  # service = [\"{}\", ...]",
        if by_name { "client" } else { "client's AID" }
    );
    let allows: std::collections::BTreeMap<_, _> = keys.allows.unwrap_or_default().0.into_iter().collect();
    for name in provides.names() {
        let clients: Vec<String> =
            allows.get(name).into_iter().flatten().map(|client| quoted(client)).collect();
        let _ = writeln!(text, "{} = [{}]", key(name), clients.join(", "));
    }
    text
}

/// Names hold no control characters, so a JSON string is a TOML string.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn key(name: &str) -> String {
    let is_bare = name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c));
    if is_bare { name.to_owned() } else { quoted(name) }
}
