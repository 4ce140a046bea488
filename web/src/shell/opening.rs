//! Files that the user opens or drops.

use std::rc::Rc;

use cardlab_core::scenario::{Lab, Link, Scenario, codes, lab_of};
use cardlab_core::text::{decode, within_limit};
use cardlab_core::{Diagnostic, limits};
use gloo::events::EventListener;
use gloo::utils::{document_element, window};
use yew::DragEvent;
use yew::platform::spawn_local;

use super::dialogs::Panel;
use super::keeping::{Moment, Work};
use super::notice::NoticeAction;
use super::{Command, Controls, Notice};
use crate::browser::files::Picked;
use crate::browser::{OpenedFile, listen};
use crate::shell::Page;
use crate::widgets::Tone;

impl<P: Page> Controls<P> {
    /// A scenario opens in its own lab, with the files that it names. All else goes to this lab.
    pub fn open_files(self: &Rc<Self>, files: Vec<OpenedFile>) {
        let what = match &files[..] {
            [] => return,
            [file] => file.name.clone(),
            files => format!("{} files", files.len()),
        };
        // In a folder, a `.toml` file may well be another program's.
        let scenarios: Vec<_> = files.iter().filter_map(|file| Some((file, scenario_text(file)?))).collect();
        let chosen = scenarios.iter().find(|(_, text)| lab_of(text).is_ok());
        let is_all_toml = scenarios.len() == files.len();
        if let Some((file, text)) = chosen.or(scenarios.first().filter(|_| is_all_toml)) {
            match lab_of(text) {
                Ok(lab) if lab != P::Lab::ID => {
                    self.saver.push(&format!("#lab={lab}"));
                    let turn = self.saver.address_changed();
                    spawn_local(self.clone().leave_for(lab, files.clone(), turn));
                }
                _ => self.open_scenario(&file.name, text, &files),
            }
            if scenarios.len() > 1 {
                let text = format!("The lab shows one scenario at a time, and took `{}`.", file.name);
                self.notify(Notice::new(Tone::Warn, text));
            }
            return;
        }
        if let Some(link) = link_in(&files) {
            return self.run(Command::Go(link.fragment()));
        }
        match P::open(files, &self.latest()) {
            Ok(scenario) => {
                self.open(Moment {
                    work: Work { is_from_disk: true, ..Work::new(scenario).edited() },
                    step: 0,
                });
            }
            Err(diagnostic) => self.notify(Notice::refusal(what, diagnostic)),
        }
    }

    fn open_scenario(self: &Rc<Self>, name: &str, text: &str, beside: &[OpenedFile]) {
        match with_files(text, beside) {
            Ok(scenario) => self.open(Moment { work: Work::new(scenario), step: 0 }),
            Err(diagnostic) => self.notify(unreadable_scenario(name, text, diagnostic)),
        }
    }
}

pub(super) fn unreadable_scenario(what: &str, text: &str, diagnostic: Diagnostic) -> Notice {
    let is_mendable = diagnostic.code != codes::NEWER_FORMAT && text.len() <= limits::SOURCE_BYTES;
    let notice = Notice::refusal(what, diagnostic);
    let mend = || NoticeAction::new("Mend it here", Command::Show(Some(Panel::Text(Some(text.into())))));
    if is_mendable { notice.offering(mend()) } else { notice }
}

/// The file's text, if its name or its contents say that it is a scenario.
fn scenario_text(file: &OpenedFile) -> Option<String> {
    let is_named_so = file.name.to_ascii_lowercase().ends_with(".toml");
    if file.bytes.len() > limits::SCENARIO_BYTES && !is_named_so {
        return None;
    }
    let text = decode(&file.bytes).ok()?;
    let names_a_lab =
        |line: &str| line.split_once('=').is_some_and(|(key, _)| key.trim().eq_ignore_ascii_case("lab"));
    (is_named_so || text.lines().take(200).any(names_a_lab)).then_some(text)
}

/// A student may hand in a link as a text file.
fn link_in(files: &[OpenedFile]) -> Option<Link> {
    let [file] = files else { return None };
    if file.bytes.len() > limits::LINK_CHARS {
        return None;
    }
    let text = decode(&file.bytes).ok()?;
    Link::parse(&text).ok().filter(|link| Link::is_link(&text) && matches!(link.lab_id(), Ok(Some(_))))
}

fn with_files<L: Lab>(text: &str, beside: &[OpenedFile]) -> Result<Scenario<L>, Diagnostic> {
    let mut scenario = Scenario::<L>::parse(text)?;
    let mut bytes = text.len();
    for name in scenario.unattached_files() {
        let path = name.replace('\\', "/");
        let by_path = beside.iter().find(|file| format!("/{}", file.path).ends_with(&format!("/{path}")));
        let last = path.rsplit('/').next().unwrap_or_default();
        if let Some(file) =
            by_path.or_else(|| beside.iter().find(|file| file.name.eq_ignore_ascii_case(last)))
        {
            bytes += file.bytes.len().div_ceil(3) * 4;
            within_limit("The scenario with its files", bytes, limits::SCENARIO_BYTES, "bytes")?;
            scenario.attachments.insert(name, file.bytes.clone());
        }
    }
    Ok(scenario)
}

/// Makes the whole window take files. While some hover over it, the root has `data-dropping`.
pub(super) fn watch_drops<P: Page>(controls: Rc<Controls<P>>) -> [EventListener; 3] {
    let carries_files = |event: &DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    let mark = |is_over: bool| _ = document_element().toggle_attribute_with_force("data-dropping", is_over);
    let over = move |event: &DragEvent| {
        if carries_files(event) {
            event.prevent_default();
            mark(true);
        }
    };
    let dropped = move |event: &DragEvent| {
        mark(false);
        let picked = event.data_transfer().map(|data| Picked::from_drop(&data));
        let Some(picked) = picked.filter(|picked| !picked.is_empty()) else { return };
        event.prevent_default();
        let controls = controls.clone();
        spawn_local(async move {
            match picked.read().await {
                Ok(files) => controls.open_files(files),
                Err(diagnostic) => controls.notify(Notice::refusal("What you dropped", diagnostic)),
            }
        });
    };
    [
        listen(&window(), "dragover", over),
        listen(&window(), "dragleave", move |event: &DragEvent| {
            mark(event.related_target().is_some() && carries_files(event))
        }),
        listen(&window(), "drop", dropped),
    ]
}
