//! The `DATA` of a link: base64url of a raw deflate stream, followed by the text's CRC-32.
//!
//! Deflate has no check of its own, so one changed character could otherwise open as another scenario.
//! A stream that ends without the check is read too, so that any script can make a link.

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use cardlab_base::text::codes::TOO_LARGE;
use cardlab_base::text::decode;
use cardlab_base::{Diagnostic, Result, limits};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZError, MZFlush, MZStatus};

use super::codes;

const BASE64: GeneralPurpose = GeneralPurpose::new(&URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

/// The `DATA` that carries a scenario's text.
pub(super) fn pack(text: &str) -> String {
    let mut bytes = miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 7);
    bytes.extend(crc32fast::hash(text.as_bytes()).to_le_bytes());
    BASE64.encode(bytes)
}

/// The text that `data` carries. An error says whether the link was cut off, damaged or too large.
pub(super) fn unpack(data: &str) -> Result<String> {
    let is_digit = |c: char| c.is_ascii_alphanumeric() || "-_+/".contains(c);
    let (digits, rest) = data.split_at(data.find(|c| !is_digit(c)).unwrap_or(data.len()));
    // A last character that makes up no whole byte is what a cut leaves.
    let digits =
        digits[..digits.len() - usize::from(digits.len() % 4 == 1)].replace('+', "-").replace('/', "_");
    let bytes = BASE64.decode(digits).map_err(|_| damaged())?;

    let unpacked = match bytes.first() {
        Some(0x78) => {
            unpack_stream(&bytes, DataFormat::Zlib).or_else(|_| unpack_stream(&bytes, DataFormat::Raw))
        }
        _ => unpack_stream(&bytes, DataFormat::Raw),
    };
    let goes_on = rest.contains(|c: char| c.is_ascii_alphanumeric());
    unpacked.map_err(|error| if error.code == codes::LINK_CUT_OFF && goes_on { damaged() } else { error })
}

fn unpack_stream(mut input: &[u8], format: DataFormat) -> Result<String> {
    let mut state = InflateState::new_boxed(format);
    let (mut text, mut chunk) = (Vec::new(), vec![0; 1 << 15]);
    loop {
        let progress = inflate(&mut state, input, &mut chunk, MZFlush::None);
        input = &input[progress.bytes_consumed..];
        text.extend_from_slice(&chunk[..progress.bytes_written]);
        if text.len() > limits::SCENARIO_BYTES {
            let message =
                format!("The link unpacks to more than the limit of {} bytes.", limits::SCENARIO_BYTES);
            return Err(Diagnostic::new(TOO_LARGE, message));
        }
        match progress.status {
            Ok(MZStatus::StreamEnd) => break,
            Ok(_) if progress.bytes_consumed + progress.bytes_written > 0 => {}
            Ok(_) | Err(MZError::Buf) => return Err(cut_off()),
            Err(_) => return Err(damaged()),
        }
    }

    let check = crc32fast::hash(&text).to_le_bytes();
    match input.first_chunk() {
        Some(found) if *found != check => Err(damaged()),
        None if !check.starts_with(input) => Err(damaged()),
        None if !input.is_empty() => Err(cut_off()),
        _ => decode(&text).map_err(|_| damaged()),
    }
}

pub(super) fn cut_off() -> Diagnostic {
    Diagnostic::new(
        codes::LINK_CUT_OFF,
        "This link is cut off or damaged: the end of its scenario is missing.",
    )
    .with_hint("Copy the whole link, which may run over several lines, or ask for the scenario as a file.")
}

pub(super) fn damaged() -> Diagnostic {
    Diagnostic::new(codes::LINK_DAMAGED, "This link is damaged: some of its characters were changed or lost.")
        .with_hint("Copy it again from where it was first written, or ask for the scenario as a file.")
}
