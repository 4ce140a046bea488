//! CAP files as text: plain hexadecimal digits, or the LOAD commands of an APDU script or log.

use cardlab_base::script::{self, Action, Command};
use cardlab_base::{Diagnostic, Result, limits, text};

use super::{Content, not_a_cap_file, sniff};
use crate::cap::codes;

const INSTALL: u8 = 0xE6;
const LOAD: u8 = 0xE8;
const COMPONENT_DATA: u8 = 0xB4;
/// In P1 of LOAD.
const LAST_BLOCK: u8 = 0x80;
/// In the class byte: the data ends with a MAC of eight bytes.
const SECURE: u8 = 0x04;
const MAC_BYTES: usize = 8;

/// The bytes of each file that the text holds.
pub(super) fn read(bytes: &[u8]) -> Result<Vec<Vec<u8>>> {
    let is_binary =
        |text: &str| text.chars().take(1024).any(|c| c.is_control() && !c.is_whitespace() && c != '\u{1B}');
    // Only a comment can hold letters of a code page, so it does not matter which one that is.
    let text =
        text::decode(bytes).unwrap_or_else(|_| text::tidy(&String::from_utf8_lossy(bytes)).into_owned());
    if is_binary(&text) {
        let start = text::hex(&bytes[..bytes.len().min(8)]);
        return Err(not_a_cap_file(format!(
            "The file starts with {start}, which is neither an archive, nor a Header component, nor text."
        )));
    }
    let text = text::straighten(&text);
    if let Some(dump) = hex_dump(&text) {
        return dump.map(|bytes| vec![bytes]);
    }
    text::within_limit("The script", text.len(), limits::SCRIPT_BYTES, "bytes")?;
    let script = script::read(&text).map_err(|error| {
        let looks_like_loading =
            text.to_ascii_uppercase().contains("E8") && text.lines().take(200).any(starts_with_hex);
        if error.code == text::codes::TOO_LARGE || looks_like_loading {
            error
        } else {
            not_a_cap_file("The file is text, but neither hexadecimal bytes nor a script with LOAD commands.")
        }
    })?;
    match installer_file(&script.commands) {
        Some(file) => Ok(vec![file]),
        None => load_files(&script.commands),
    }
}

/// The load file in a script for Oracle's installer, if this is one. Oracle's `scriptgen` writes commands
/// for its own installer, which carry the components in pieces.
fn installer_file(commands: &[Command]) -> Option<Vec<u8>> {
    let pieces = commands.iter().filter_map(|command| match &command.action {
        Action::Apdu(apdu) => match &apdu[..] {
            [0x80, COMPONENT_DATA, _, _, length, data @ ..] => data.get(..usize::from(*length)),
            _ => None,
        },
        Action::Reset => None,
    });
    let bytes: Vec<u8> = pieces.flatten().copied().collect();
    (sniff(&bytes) == Content::LoadFile).then_some(bytes)
}

fn starts_with_hex(line: &str) -> bool {
    line.trim_start()
        .trim_start_matches("0x")
        .get(..2)
        .is_some_and(|pair| pair.bytes().all(|digit| digit.is_ascii_hexdigit()))
}

/// The bytes of a text of hexadecimal digits, or `None` unless they start like a binary CAP file.
/// Comments are passed over.
fn hex_dump(text: &str) -> Option<Result<Vec<u8>>> {
    let code = |line: &'_ str| line.find('#').into_iter().chain(line.find("//")).min().unwrap_or(line.len());
    let start: String = text.lines().flat_map(|line| line[..code(line)].chars()).take(600).collect();
    let digits: String = start
        .replace("0x", "")
        .replace("0X", "")
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .take_while(char::is_ascii_hexdigit)
        .take(64)
        .collect();
    let start = text::parse_hex(&digits[..digits.len() & !1]).ok()?;
    let wrapped = matches!(start.first(), Some(0xC4 | 0xE2));
    if sniff(&start) == Content::Other && !wrapped {
        return None;
    }
    let blanked: String = text.lines().flat_map(|line| [&line[..code(line)], "\n"]).collect();
    // A dump may be wrapped at any column, even in the middle of a byte.
    Some(
        text::parse_hex(&blanked)
            .or_else(|error| text::parse_hex(&blanked.replace('\n', "")).map_err(|_| error)),
    )
}

/// The load file that each run of LOAD commands sends.
fn load_files(commands: &[Command]) -> Result<Vec<Vec<u8>>> {
    let mut files = Vec::new();
    let mut blocks: Vec<(&[u8], bool)> = Vec::new();
    let mut last = None;
    for command in commands {
        let Action::Apdu(apdu) = &command.action else { continue };
        let [class @ 0x80..=0xEF, instruction @ (LOAD | INSTALL), p1, number, rest @ ..] = &apdu[..] else {
            continue;
        };
        let bad = |message: String| command.span.fault(codes::BAD_LOAD_SCRIPT, message);
        // A load that was given up, or a command that was sent again, leaves no trace.
        if *instruction == INSTALL || *number == 0 && !blocks.len().is_multiple_of(256) {
            blocks.clear();
        } else if blocks.len().checked_sub(1).is_some_and(|previous| previous as u8 == *number) {
            blocks.pop();
        }
        if *instruction == INSTALL {
            continue;
        }
        if *number != blocks.len() as u8 {
            return Err(bad(format!(
                "This LOAD command has block {number}, but block {} is due.",
                blocks.len() % 256
            )));
        }
        let data = match rest {
            [0, high, low, data @ ..] => data.get(..usize::from(u16::from_be_bytes([*high, *low]))),
            [length, data @ ..] => data.get(..usize::from(*length)),
            [] => None,
        };
        blocks.push((
            data.ok_or_else(|| bad("This LOAD command is shorter than its length byte says.".into()))?,
            class & SECURE != 0,
        ));
        last = Some(command);
        if p1 & LAST_BLOCK != 0 {
            files.push(join(&std::mem::take(&mut blocks)).ok_or_else(|| {
                bad("The data of these LOAD commands is not a load file; it may be encrypted.".into())
                    .with_hint(
                        "Log the commands before the secure channel wraps them, or without encryption.",
                    )
            })?);
        }
    }
    match last {
        Some(command) if files.is_empty() || !blocks.is_empty() => Err(command
            .span
            .fault(codes::CUT_OFF, "The script is cut off: no LOAD command is marked as the last block.")),
        Some(_) => {
            files.dedup();
            Ok(files)
        }
        None => Err(Diagnostic::new(
            codes::NOT_A_CAP_FILE,
            "The text has no LOAD command and does not start like a CAP file.",
        )),
    }
}

/// Joins the data of LOAD commands, each with whether it ends in a MAC. `None` if that is no load file.
fn join(blocks: &[(&[u8], bool)]) -> Option<Vec<u8>> {
    let without_mac = |&(data, secure): &(&'_ [u8], bool)| {
        data[..data.len().saturating_sub(if secure { MAC_BYTES } else { 0 })].to_vec()
    };
    let bytes: Vec<u8> = blocks.iter().flat_map(without_mac).collect();
    (sniff(&bytes) == Content::LoadFile).then_some(bytes)
}
