//! Stored work. Each has a key of its own, so that two tabs never write over each other.

use std::cell::RefCell;
use std::collections::BTreeMap;

use cardlab_core::limits;
use cardlab_core::scenario::{Lab, Scenario};
use serde::{Deserialize, Serialize};

use super::Work;
use crate::browser::{database, local_storage};

const PREFIX: &str = "cardlab.work.";
const FORMAT: u32 = 1;
/// Local storage holds a few megabytes in all. A longer text goes to the database.
const INLINE_BYTES: usize = 256 * 1024;

/// The JSON under `cardlab.work.ID`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    format: u32,
    #[serde(skip)]
    pub id: String,
    pub lab: String,
    pub title: String,
    /// Milliseconds since 1970.
    pub saved: u64,
    pub step: usize,
    pub edited: bool,
    #[serde(default)]
    pub from_disk: bool,
    /// The scenario. If it is absent, the database has it under the same key.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

thread_local! {
    /// When each record was saved, as this page last read or wrote it.
    static KNOWN: RefCell<BTreeMap<String, u64>> = const { RefCell::new(BTreeMap::new()) };
}

impl Record {
    pub fn new<L: Lab>(id: &str, work: &Work<L>, step: usize) -> Self {
        let Scenario { title, setup, .. } = &*work.scenario;
        let title = if title.is_empty() { &setup.file_names().join(", ") } else { title };
        Self {
            format: FORMAT,
            id: id.to_owned(),
            lab: L::NAME.to_owned(),
            title: title.chars().take(120).collect(),
            saved: js_sys::Date::now() as u64,
            step,
            edited: work.is_edited,
            from_disk: work.is_from_disk,
            text: None,
        }
    }

    /// Whether the user changed it, and did not merely open it.
    pub fn was_written(&self) -> bool {
        self.edited && !self.from_disk
    }

    /// A record of a later format is left alone.
    pub fn find(id: &str) -> Option<Self> {
        let record: Self = serde_json::from_str(&local_storage()?.get_item(&key(id)).ok()??).ok()?;
        (record.format == FORMAT).then(|| Self { id: id.to_owned(), ..record })
    }

    pub async fn text(&self) -> Option<String> {
        KNOWN.with_borrow_mut(|known| known.insert(self.id.clone(), self.saved));
        match &self.text {
            Some(text) => Some(text.clone()),
            None => database::get(&key(&self.id)).await,
        }
    }

    /// A short text is stored before this returns, so that it can be done as the page closes.
    pub fn store(mut self, text: String, on_failure: fn()) {
        let previous = Self::find(&self.id);
        if previous.is_none() {
            make_room(self.was_written());
        }
        let is_short = text.len() <= INLINE_BYTES;
        self.text = is_short.then(|| text.clone());
        if is_short && self.write() {
            if let Some(previous) = previous {
                previous.delete_long_text();
            }
            return;
        }
        self.text = None;
        yew::platform::spawn_local(async move {
            if !(local_storage().is_some() && database::put(&key(&self.id), &text).await && self.write()) {
                on_failure();
            }
        });
    }

    fn write(&self) -> bool {
        let stored = local_storage().zip(serde_json::to_string(self).ok());
        let is_stored = stored.is_some_and(|(storage, json)| storage.set_item(&key(&self.id), &json).is_ok());
        if is_stored {
            KNOWN.with_borrow_mut(|known| known.insert(self.id.clone(), self.saved));
        }
        is_stored
    }

    pub fn delete(&self) {
        if let Some(storage) = local_storage() {
            _ = storage.remove_item(&key(&self.id));
        }
        self.delete_long_text();
    }

    fn delete_long_text(&self) {
        if self.text.is_none() {
            let key = key(&self.id);
            yew::platform::spawn_local(async move { database::delete(&key).await });
        }
    }

    /// Whether another tab has stored its own version since this page last looked.
    pub fn was_changed_elsewhere(&self) -> bool {
        KNOWN.with_borrow(|known| known.get(&self.id) != Some(&self.saved))
    }
}

/// The work of all labs, newest first.
pub fn records() -> Vec<Record> {
    let Some(storage) = local_storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let by_age: BTreeMap<_, _> = keys
        .filter_map(|key| Record::find(key.strip_prefix(PREFIX)?))
        .map(|record| ((record.saved, record.id.clone()), record))
        .collect();
    by_age.into_values().rev().collect()
}

/// What was merely looked at is counted apart, so that it never pushes out what was written.
fn make_room(was_written: bool) {
    let limit = if was_written { limits::KEPT_EDITED } else { limits::KEPT_VIEWED };
    for record in records().iter().filter(|record| record.was_written() == was_written).skip(limit - 1) {
        record.delete();
    }
}

fn key(id: &str) -> String {
    format!("{PREFIX}{id}")
}
