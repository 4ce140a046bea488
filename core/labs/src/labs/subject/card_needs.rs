//! What a card must have to load the user's code.

use cardlab_base::Verdict;
use cardlab_base::text::count;
use cardlab_cap::cap::CapFile;
use cardlab_models::memory::{self, Scope, Settings};

use super::Subject;
use super::routing::listed;
use crate::labs::verify::overview::{Import, Overview};

/// The release, the options, the other packages and the memory, in a sentence each.
pub(super) fn card_needs(subject: &Subject, overview: &Overview) -> Vec<String> {
    let mut points = Vec::new();
    if let Some(file) = &subject.package.file {
        points.push(release_needed(file, overview));
        if file.header.format.extended {
            points.push("Support for the extended CAP format, which is optional.".to_owned());
        }
        if file.header.uses_int {
            points.push("Support for 32-bit `int`, which is optional.".to_owned());
        }
        let is_optional =
            |import: &&Import| import.platform.is_some() && import.name.starts_with("javacardx");
        let optional: Vec<String> = overview.imports.iter().filter(is_optional).map(import_title).collect();
        if !optional.is_empty() {
            points.push(format!("Of the API's optional parts, {}.", listed(optional, "package")));
        }
        let others: Vec<String> =
            overview.imports.iter().filter(|it| it.platform.is_none()).map(import_title).collect();
        if !others.is_empty() {
            points.push(format!("Already on the card: {}.", listed(others, "package")));
        }
        let sent = subject.package.components.load_file().len();
        points.push(format!("Room for a load file of up to {}.", count(sent, "byte")));
    } else if subject.is_assembly() {
        points.push(
            "No card loads assembly. It takes a CAP file, which a converter makes from Java.".to_owned(),
        );
    }
    if subject.verdict() == Verdict::Accepted && !subject.methods.is_empty() {
        let cost = memory::cost(&subject.package, Scope::File, &Settings::default());
        let mut ram = format!("To verify it on the card, {} of RAM", count(cost.ram_needed, "byte"));
        if cost.all_in_ram_bytes > cost.ram_needed {
            ram += &format!(" with the help of EEPROM, or {} without", cost.all_in_ram_bytes);
        }
        points.push(ram + ".");
    } else if subject.verdict() == Verdict::Undecided {
        points.push("RAM to verify it. How much is known once it is decided.".to_owned());
    }
    points
}

/// The lowest release that reads the file's format and has the versions of the API that it imports.
fn release_needed(file: &CapFile, overview: &Overview) -> String {
    let format = file.header.format;
    let for_format = match format.version.minor {
        0 | 1 => "2.1",
        2 => "2.2",
        _ => "3.1",
    };
    let is_api = |import: &&Import| import.name.starts_with("java") && import.is_missing;
    if let Some(import) = overview.imports.iter().filter(is_api).find(|it| it.platform.is_none()) {
        return format!(
            "A release of Java Card that has {}. None that Cardlab knows has.",
            import_title(import)
        );
    }
    match overview.imports.iter().rev().max_by_key(|import| import.platform) {
        Some(import @ Import { platform: Some(release), .. }) if *release >= for_format => {
            format!("Java Card {release} or later, because it imports {}.", import_title(import))
        }
        _ => format!("Java Card {for_format} or later, because it has CAP format {}.", format.version),
    }
}

pub(super) fn import_title(import: &Import) -> String {
    if import.name.is_empty() {
        format!("the package with the AID `{}`, version {}", import.aid, import.version)
    } else {
        format!("`{}` {}", import.name, import.version)
    }
}
