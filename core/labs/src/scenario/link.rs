//! Links: a scenario and a step in the fragment of an address, which no server ever sees.

use cardlab_base::text::within_limit;
use cardlab_base::{Diagnostic, Result, limits};

use super::catalog::lab_of_example;
use super::packing::{cut_off, pack, unpack};
use super::{codes, lab_of};
use crate::LabId;

/// What the fragment of an address says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    /// Where the scenario is.
    pub target: Target,
    /// `step=N`: the step to open it at.
    pub step: Option<usize>,
    /// `lab=NAME`, which a link needs only if its target does not tell.
    pub lab: Option<String>,
    /// The other parameters, such as `embed`.
    pub options: Vec<(String, String)>,
}

/// Where a link's scenario is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// The link names none.
    Start,
    /// `example=ID`.
    Example(String),
    /// `s=DATA`, unpacked.
    Text(String),
    /// `file=PATH`: a scenario file, relative to the site.
    File(String),
}

impl Link {
    /// A link with no step and no other parameter.
    pub fn to(target: Target) -> Self {
        Self { target, step: None, lab: None, options: Vec::new() }
    }

    /// Reads an address or its fragment, after whatever mail and course systems did to it.
    pub fn parse(address: &str) -> Result<Self> {
        within_limit("The link", address.len(), limits::LINK_CHARS, "characters")?;
        let mut link = Self::to(Target::Start);
        for parameter in restored_fragment(address).split('&') {
            let (name, value) = parameter.split_once('=').unwrap_or((parameter, ""));
            let name = name.to_ascii_lowercase();
            let first_target = link.target == Target::Start;
            match name.rsplit("amp;").next().unwrap_or_default() {
                "s" if first_target => link.target = Target::Text(unpack(value)?),
                "example" if first_target => link.target = Target::Example(word(value)?),
                "file" if first_target => link.target = Target::File(value.to_owned()),
                "lab" => link.lab = word(value).ok(),
                "step" => link.step = step(value),
                "" | "s" | "example" | "file" => {}
                other => link.options.push((other.to_owned(), value.to_owned())),
            }
        }
        Ok(link)
    }

    /// Whether a text is meant as a link, and not as a scenario or the name of a file.
    pub fn is_link(text: &str) -> bool {
        let is_start = |word: &str| {
            let word =
                percent_decoded(word.trim_start_matches(['<', '(', '[', '"', '\''])).to_ascii_lowercase();
            ["http://", "https://"].iter().any(|scheme| word.starts_with(scheme))
                || ["#s=", "#example=", "#file="].iter().any(|start| word.contains(start))
        };
        text.split_whitespace().next().is_some_and(is_start)
    }

    /// The fragment, with its `#`.
    pub fn fragment(&self) -> String {
        let target = match &self.target {
            Target::Start => None,
            Target::Example(id) => Some(format!("example={}", percent_encoded(id))),
            Target::Text(text) => Some(format!("s={}", pack(text))),
            Target::File(path) => Some(format!("file={}", percent_encoded(path))),
        };
        let step = self.step.map(|step| format!("step={step}"));
        let lab = self.lab.as_ref().map(|lab| format!("lab={}", percent_encoded(lab)));
        let options = self.options.iter().map(|(name, value)| match value.as_str() {
            "" => percent_encoded(name),
            value => format!("{}={}", percent_encoded(name), percent_encoded(value)),
        });
        format!("#{}", target.into_iter().chain(step).chain(lab).chain(options).collect::<Vec<_>>().join("&"))
    }

    /// The lab that the link opens in, where the link alone tells.
    pub fn lab_id(&self) -> Result<Option<LabId>> {
        match &self.target {
            Target::Example(id) => lab_of_example(id).map(Some),
            Target::Text(text) => lab_of(text).map(Some),
            Target::Start | Target::File(_) => Ok(self.lab.as_deref().and_then(LabId::named)),
        }
    }

    /// The value of one of the other parameters. It is empty for one that has only a name.
    pub fn option(&self, name: &str) -> Option<&str> {
        self.options.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }
}

pub(super) fn needs_a_site(path: &str) -> Diagnostic {
    let message = format!("This link names the file `{path:.200}` beside a site, and does not carry it.");
    Diagnostic::new(codes::LINK_TARGET, message)
        .with_hint("Open the link in a browser, or use that file itself.")
}

/// Undoes percent-encoding (twice over, if a redirect wrapped the link), line breaks with the `>` of a
/// quoted mail, and the punctuation of the sentence around the link.
fn restored_fragment(address: &str) -> String {
    let decoded = (0..3).fold(address.to_owned(), |text, _| percent_decoded(&text));
    let fragment = match decoded.split_once('#') {
        Some((_, fragment)) => fragment,
        None if decoded.contains("://") => "",
        None => &decoded,
    };
    // Quoted-printable mail ends a broken line with `=`, and writes a real one as `=3D`.
    let is_quoted_printable = ["s=3D", "example=3D"].iter().any(|start| fragment.starts_with(start))
        && (fragment.contains("=\n") || fragment.contains("=\r\n") || fragment.contains("&step=3D"));
    let fragment = if is_quoted_printable {
        fragment.replace("=\r\n", "").replace("=\n", "").replace("=3D", "=")
    } else {
        fragment.to_owned()
    };
    // Only the name of a file can hold a space of its own.
    let keeps_spaces = fragment.starts_with("file=");
    let is_filler = |c: char| c.is_whitespace() || ">\\\u{AD}\u{200B}\u{2060}\u{FEFF}".contains(c);
    let joined: String = fragment.chars().filter(|&c| !is_filler(c) || (keeps_spaces && c == ' ')).collect();
    joined.trim_end_matches(|c: char| !c.is_alphanumeric() && !"-_=".contains(c)).to_owned()
}

fn word(value: &str) -> Result<String> {
    let word: String = value.chars().take_while(|&c| c.is_alphanumeric() || "-_".contains(c)).collect();
    if word.is_empty() { Err(cut_off()) } else { Ok(word.to_lowercase()) }
}

/// A step past the end is the last one, so a number that does not fit is not an error.
fn step(value: &str) -> Option<usize> {
    let digits = &value[..value.bytes().take_while(u8::is_ascii_digit).count()];
    if digits.is_empty() {
        return None;
    }
    Some(digits.parse().unwrap_or(u32::MAX) as usize)
}

fn percent_decoded(text: &str) -> String {
    let mut bytes = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let [first, tail @ ..] = rest {
        let digit = |index: usize| char::from(*tail.get(index)?).to_digit(16);
        let (byte, length) = match (first, digit(0), digit(1)) {
            (b'%', Some(high), Some(low)) => ((high << 4 | low) as u8, 3),
            _ => (*first, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

fn percent_encoded(text: &str) -> String {
    let mut encoded = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_./".contains(&byte) {
            encoded.push(char::from(byte));
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    encoded
}
