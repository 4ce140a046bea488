//! What the abbreviations of ISO 7816 and the card's return codes stand for.

use cardlab_core::os::ReturnCode;

/// The full name of a field of an APDU or of its answer. `None` for a name that is a word already.
pub fn field(name: &str) -> Option<&'static str> {
    Some(match name {
        "CLA" => "class",
        "INS" => "instruction",
        "P1" => "parameter 1",
        "P2" => "parameter 2",
        "P1 P2" => "parameters",
        "Lc" => "length sent",
        "Le" => "length expected",
        "AID" => "application identifier",
        "FID" => "file identifier",
        "PIN" => "personal identification number",
        "SW" => "status word",
        _ => return None,
    })
}

/// What the card means by a return code.
pub fn return_code(code: ReturnCode) -> &'static str {
    match code {
        ReturnCode::Ack => "done",
        ReturnCode::NoFile => "there is no such file",
        ReturnCode::NotEf => "not an elementary file, one that holds bytes",
        ReturnCode::Boundary => "past the end of the file",
        ReturnCode::WrongPin { .. } => "the last digit counts the tries left",
        ReturnCode::InvalidInstruction => "not allowed in this state",
        ReturnCode::Blocked => "no tries are left",
        ReturnCode::UnknownInstruction => "the instruction is unknown",
        ReturnCode::UnknownClass => "the class is unknown",
        ReturnCode::WrongLength => "the length does not fit the instruction",
        ReturnCode::WrongParameters => "parameter 1 does not fit the instruction",
    }
}
