//! ZIP and JAR archives, with a CAP file's components or with whole CAP files inside.

use std::collections::BTreeMap;
use std::io::Cursor;

use cardlab_base::{Diagnostic, Result, limits, text};
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress, inflate_flags};
use zip::{CompressionMethod, ZipArchive};

use super::{CONVERT_HINT, Content, load_file, not_a_cap_file, sniff};
use crate::cap::{Component, Components, Tag, codes};

/// Entries that are not worth unpacking to see whether they are CAP files.
const NEVER_CAP_FILES: &[&str] = &["class", "java", "exp", "jca", "mf", "xml", "html", "pdf", "png", "jpg"];

/// The components of each CAP file in an archive, of which there is at least one.
pub(super) fn read(bytes: &[u8]) -> Result<Vec<Components>> {
    let mut unpacker = Unpacker { inflater: Box::default(), unpacked: 0, entries: 0 };
    let found = unpacker.search(bytes, 1)?;
    if found.is_empty() {
        return Err(if contains(bytes, b".class") {
            Diagnostic::new(codes::CLASS_FILE, "This archive holds Java class files, but no CAP file.")
                .with_hint(CONVERT_HINT)
        } else {
            not_a_cap_file("This archive holds no Header component and no CAP file.")
        });
    }
    Ok(found)
}

pub(super) fn has_end_record(bytes: &[u8]) -> bool {
    end_record(bytes).is_some()
}

/// Unpacks entries of archives. Keeps count across nested archives, so that the limits hold for all of
/// them together.
struct Unpacker {
    inflater: Box<DecompressorOxide>,
    unpacked: usize,
    entries: usize,
}

impl Unpacker {
    fn search(&mut self, bytes: &[u8], depth: usize) -> Result<Vec<Components>> {
        text::within_limit("The archive", depth, limits::ARCHIVE_DEPTH, "levels of archives in archives")?;
        self.entries += entry_count(bytes)?;
        text::within_limit("The archive", self.entries, limits::ARCHIVE_ENTRIES, "entries")?;
        let mut archive =
            ZipArchive::new(Cursor::new(bytes)).map_err(|error| diagnose(bytes, &error.to_string()))?;
        if archive.has_duplicate_names() {
            return Err(bad_archive(
                "Two entries have the same name, so tools would not agree on which one counts.",
            ));
        }
        let has_components = archive.file_names_raw().any(|name| {
            has_ending(name, &["cap", "capx"])
                && Tag::named(split(&String::from_utf8_lossy(name)).1).is_some()
        });
        let may_matter = |name: &[u8]| {
            if has_components {
                has_ending(name, &["cap", "capx"])
            } else {
                !has_ending(name, NEVER_CAP_FILES)
            }
        };
        let names = archive.file_names_raw().enumerate().filter(|(_, name)| may_matter(name));
        let names: Vec<(usize, String)> =
            names.map(|(index, name)| (index, String::from_utf8_lossy(name).into())).collect();

        let mut folders: BTreeMap<String, Components> = BTreeMap::new();
        let mut others = Vec::new();
        for (index, name) in &names {
            let (folder, stem) = split(name);
            let tag = match Tag::named(stem) {
                Some(tag) if has_components => tag,
                _ => {
                    others.push((*index, name, folder));
                    continue;
                }
            };
            let content = self.unpack(bytes, &mut archive, *index, name)?;
            if content.starts_with(b"PK") {
                others.push((*index, name, folder));
                continue;
            }
            let component = Component { tag, bytes: content, entry: Some(name.clone()) };
            if folders.entry(folder).or_default().insert(component).is_some() {
                return Err(Diagnostic::new(
                    codes::MISSING_COMPONENT,
                    format!("The file has a second {tag} component."),
                ));
            }
        }

        let mut nested = Vec::new();
        for (index, name, folder) in others {
            if !folders.is_empty() && !folders.contains_key(&folder) {
                continue;
            }
            let content = self.unpack(bytes, &mut archive, index, name)?;
            match (folders.get_mut(&folder), sniff(&content)) {
                (Some(components), _) if content.first().is_some_and(|&tag| Tag(tag).is_custom()) => {
                    components.insert(Component {
                        tag: Tag(content[0]),
                        bytes: content,
                        entry: Some(name.clone()),
                    });
                }
                (None, Content::Archive) if has_end_record(&content) => {
                    nested.extend(self.search(&content, depth + 1)?)
                }
                (None, Content::LoadFile) if !load_file::is_component(&content) => {
                    nested.push(load_file::read(&content)?)
                }
                _ => {}
            }
        }
        Ok(if folders.is_empty() { without_copies(nested) } else { folders.into_values().collect() })
    }

    fn unpack(
        &mut self,
        bytes: &[u8],
        archive: &mut ZipArchive<Cursor<&[u8]>>,
        index: usize,
        name: &str,
    ) -> Result<Vec<u8>> {
        let damaged = |cause: &str| diagnose(bytes, &format!("the entry {name} {cause}"));
        let entry = archive.by_index_raw(index).map_err(|_| damaged("is not where the index says"))?;
        if entry.encrypted() {
            return Err(bad_archive(format!("The entry {name} is encrypted.")));
        }
        let size = usize::try_from(entry.size()).unwrap_or(usize::MAX);
        self.unpacked = self.unpacked.saturating_add(size);
        text::within_limit("Unpacked, the archive", self.unpacked, limits::UNPACKED_BYTES, "bytes")?;
        let packed = entry
            .data_start()
            .and_then(|start| {
                bytes
                    .get(usize::try_from(start).ok()?..)?
                    .get(..usize::try_from(entry.compressed_size()).ok()?)
            })
            .ok_or_else(|| damaged("runs past the end of the file"))?;
        let content = match entry.compression() {
            CompressionMethod::STORE if packed.len() == size => packed.to_vec(),
            CompressionMethod::STORE => return Err(damaged("has two different sizes")),
            CompressionMethod::DEFLATE => {
                self.inflate(packed, size).ok_or_else(|| damaged("does not unpack"))?
            }
            _ => {
                return Err(bad_archive(format!(
                    "The entry {name} is packed by a method other than deflate."
                )));
            }
        };
        if crc32fast::hash(&content) != entry.crc32() {
            return Err(damaged("has the wrong checksum"));
        }
        Ok(content)
    }

    fn inflate(&mut self, packed: &[u8], size: usize) -> Option<Vec<u8>> {
        let mut content = vec![0; size];
        self.inflater.init();
        let flags = inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
        let (status, _, written) = decompress(&mut self.inflater, packed, &mut content, 0, flags);
        (status == TINFLStatus::Done && written == size).then_some(content)
    }
}

/// Drops each file that repeats another. Builds often leave one package as both a CAP file and a load
/// file. The fuller one is kept.
fn without_copies(mut found: Vec<Components>) -> Vec<Components> {
    let mut seen = std::collections::BTreeSet::new();
    found.sort_by_key(|components| components.get(Tag::DESCRIPTOR).is_none());
    found.retain(|components| {
        let loaded = components.iter().filter(|it| ![Tag::DESCRIPTOR, Tag::DEBUG].contains(&it.tag));
        seen.insert(loaded.map(|component| component.bytes.clone()).collect::<Vec<_>>())
    });
    found
}

fn has_ending(name: &[u8], endings: &[&str]) -> bool {
    let ending = name.rsplit(|&byte| byte == b'.').next().unwrap_or_default();
    endings.iter().any(|known| ending.eq_ignore_ascii_case(known.as_bytes()))
}

/// The folder in one spelling, and the file's name without its ending.
fn split(name: &str) -> (String, &str) {
    let (folder, file) = name.rsplit_once(['/', '\\']).unwrap_or(("", name));
    (folder.to_ascii_lowercase().replace('\\', "/"), file.rsplit_once('.').map_or(file, |(stem, _)| stem))
}

/// The record that closes an archive, found within the longest comment that may follow it.
fn end_record(bytes: &[u8]) -> Option<usize> {
    let earliest = bytes.len().saturating_sub(22 + 0xFFFF);
    (earliest..=bytes.len().checked_sub(22)?).rev().find(|&at| bytes[at..].starts_with(b"PK\x05\x06"))
}

/// The number of entries. It is known before the index is read, so that a huge index is refused at no cost.
fn entry_count(bytes: &[u8]) -> Result<usize> {
    let record = end_record(bytes).ok_or_else(|| {
        Diagnostic::new(codes::CUT_OFF, "The ZIP archive is cut off: the index at its end is missing.")
            .with_hint("Copy or download the file again.")
    })?;
    let stated = usize::from(u16::from_le_bytes([bytes[record + 10], bytes[record + 11]]));
    let zip64 = record >= 20 && bytes[record - 20..].starts_with(b"PK\x06\x07");
    Ok(if zip64 { bytes.windows(4).filter(|window| window == b"PK\x01\x02").count() } else { stated })
}

/// Names the most likely cause of damage.
#[cold]
fn diagnose(bytes: &[u8], symptom: &str) -> Diagnostic {
    let count = |pattern: &[u8]| bytes.windows(pattern.len()).filter(|window| *window == pattern).count();
    let index_end = |at: usize| {
        let field = |at: usize| {
            u64::from(u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]]))
        };
        field(at + 12) + field(at + 16)
    };
    let (line_feeds, pairs) = (count(b"\n"), count(b"\r\n"));
    let grown = end_record(bytes).map_or(0, |at| at as i64 - index_end(at) as i64);
    let conversion = match grown {
        _ if line_feeds > 1 && pairs == line_feeds && grown != 0 => Some("LF to CR LF"),
        -64..0 if pairs == 0 => Some("CR LF to LF"),
        0 if bytes.len() > 2000 && count(b"\r") == 0 => Some("CR to LF"),
        _ => None,
    };
    match conversion {
        Some(conversion) => Diagnostic::new(
            codes::LINE_ENDS,
            format!("The ZIP archive was damaged by a conversion of line ends, from {conversion}."),
        )
        .with_hint("Get the original file, and have Git or FTP treat it as binary."),
        None => bad_archive(format!("The ZIP archive is damaged: {symptom}.")),
    }
}

fn bad_archive(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::BAD_ARCHIVE, message)
}

fn contains(bytes: &[u8], pattern: &[u8]) -> bool {
    bytes.windows(pattern.len()).any(|window| window == pattern)
}
