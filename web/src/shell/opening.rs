//! Files that the user opens or drops.

use std::rc::Rc;

use cardlab_core::labs::LabId;
use cardlab_core::labs::subject::{Delivery, FileKind, KnownFile, ShowsCode, Whereabouts};
use cardlab_core::scenario::{Lab, Link, Scenario, codes};
use cardlab_core::text::{decode, within_limit};
use cardlab_core::{Diagnostic, cap, limits};
use gloo::events::EventListener;
use gloo::utils::{document_element, window};
use yew::DragEvent;
use yew::platform::spawn_local;

use super::dialogs::Panel;
use super::keeping::{Moment, Work};
use super::notice::NoticeAction;
use super::{Command, Controls, Notice, own_code};
use crate::browser::files::Picked;
use crate::browser::{OpenedFile, listen};
use crate::shell::Page;
use crate::widgets::Tone;

impl<P: Page> Controls<P> {
    /// Opens files in the lab that reads them, or says what they are.
    pub fn open_files(self: &Rc<Self>, files: Vec<OpenedFile>) {
        let what = match &files[..] {
            [] => return,
            [file] => file.name.clone(),
            files => format!("{} files", files.len()),
        };
        let delivery = match deliver(&files, Some(P::Lab::ID)) {
            Ok(delivery) => delivery,
            Err(diagnostic) => return self.notify(Notice::refusal(what, diagnostic)),
        };
        let (lab, first) = (delivery.lab, &delivery.taken[0]);
        if lab != P::Lab::ID {
            // The files may be what the user's code lacks.
            own_code::send_to(lab);
            self.saver.push(&format!("#lab={lab}"));
            let turn = self.saver.address_changed();
            spawn_local(self.clone().leave_for(lab, files, turn));
        } else if let Some(link) = link_in(&delivery) {
            self.run(Command::Go(link.fragment()));
        } else if matches!(first.kind, FileKind::Scenario(_) | FileKind::BrokenScenario) {
            self.open_scenario(&delivery, &files);
        } else if let Err(diagnostic) = self.open_in_lab(&delivery) {
            self.notify(Notice::refusal(what, diagnostic));
        }
    }

    /// Reads files that were chosen or dropped, and opens them.
    pub(super) fn open_picked(self: &Rc<Self>, picked: Picked) {
        if picked.is_empty() {
            return;
        }
        let controls = self.clone();
        spawn_local(async move {
            match picked.read().await {
                Ok(files) => controls.open_files(files),
                Err(diagnostic) => controls.notify(Notice::refusal("What you dropped", diagnostic)),
            }
        });
    }

    fn open_scenario(self: &Rc<Self>, delivery: &Delivery, beside: &[OpenedFile]) {
        let file = &delivery.taken[0];
        let text = match decode(&file.bytes) {
            Ok(text) => text,
            Err(diagnostic) => return self.notify(Notice::refusal(file.name(), diagnostic)),
        };
        match with_files(&text, beside) {
            Ok(scenario) => {
                self.open(Moment { work: Work::new(scenario), step: 0 });
                self.name_what_is_left(delivery, &[]);
            }
            Err(diagnostic) => self.notify(unreadable_scenario(file.name(), &text, diagnostic)),
        }
    }

    fn open_in_lab(self: &Rc<Self>, delivery: &Delivery) -> Result<(), Diagnostic> {
        let opened = |file: &KnownFile| OpenedFile {
            name: file.name().to_owned(),
            path: file.path.clone(),
            bytes: file.bytes.clone(),
        };
        let before = self.latest();
        let scenario = P::open(delivery.taken.iter().map(opened).collect(), &before)?;
        let answer = delivery.answer_to_exports(&scenario, P::Lab::own_code(&scenario).is_some())?;
        self.open(Moment { work: Work::from_files(scenario), step: P::step_after_opening() });
        if answer.is_some() || only_adds_files(&before, &self.latest()) {
            // Nothing has left the screen, so there is nothing to return to.
            self.run(Command::Dismiss(Notice::kept(Command::Undo)));
        }
        if let Some(answer) = answer {
            self.notify(Notice::new(Tone::Accent, answer));
        }
        if !self.watcher.is_on_screen() {
            self.name_what_is_left(delivery, &[]);
            return Ok(());
        }
        let sources = delivery.left.iter().filter(|file| file.kind == FileKind::JavaSource);
        own_code::add_sources(sources.map(|file| (file.path.clone(), file.bytes.clone())).collect());
        let Some(code) = own_code::carried() else { return Ok(()) };
        let names = code.file_names();
        self.name_what_is_left(delivery, &names);

        let is_part = |file: &KnownFile| match file.kind {
            FileKind::Assembly => true,
            FileKind::JavaSource => false,
            _ => code.has_file(&file.bytes) || names.contains(&file.name()) || cap::is_component(&file.bytes),
        };
        // Of several packages that have nothing to do with each other, the list is the first screen.
        let has_others = delivery.taken.iter().any(|file| file.is_package() && !is_part(file));
        if delivery.taken.iter().any(is_part) && !has_others {
            self.show_summary(true);
        }
        Ok(())
    }

    fn name_what_is_left(self: &Rc<Self>, delivery: &Delivery, kept_elsewhere: &[&str]) {
        if let Some(text) = delivery.left_out(&self.latest(), kept_elsewhere) {
            self.notify(Notice::new(Tone::Warn, text));
        }
    }
}

fn only_adds_files<L: ShowsCode>(before: &Scenario<L>, after: &Scenario<L>) -> bool {
    let (old, new) = (before.setup.file_names(), after.setup.file_names());
    let has_edits = |scenario| L::own_code(scenario).is_some_and(|code| code.has_edits());
    let is_kept = |name: &&str| new.contains(name) && before.file(name) == after.file(name);
    (1..new.len()).contains(&old.len()) && old.iter().all(is_kept) && has_edits(before) == has_edits(after)
}

/// Finds the lab for files that are opened in `lab`, or on the start page.
pub(super) fn deliver(files: &[OpenedFile], lab: Option<LabId>) -> Result<Delivery, Diagnostic> {
    let known = files.iter().map(|file| KnownFile::new(file.path.clone(), file.bytes.clone()));
    Delivery::of(known.collect(), Whereabouts { lab, has_own_code: own_code::carried().is_some() })
}

pub(super) fn unreadable_scenario(what: &str, text: &str, diagnostic: Diagnostic) -> Notice {
    let is_mendable = diagnostic.code != codes::NEWER_FORMAT && text.len() <= limits::SOURCE_BYTES;
    let notice = Notice::refusal(what, diagnostic);
    let mend = || NoticeAction::new("Mend it here", Command::Show(Some(Panel::Text(Some(text.into())))));
    if is_mendable { notice.offering(mend()) } else { notice }
}

/// A student may hand in a link as a text file.
pub(super) fn link_in(delivery: &Delivery) -> Option<Link> {
    let file = delivery.taken.iter().find(|file| file.kind == FileKind::Link)?;
    Link::parse(&decode(&file.bytes).ok()?).ok()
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
        controls.open_picked(picked);
    };
    [
        listen(&window(), "dragover", over),
        listen(&window(), "dragleave", move |event: &DragEvent| {
            mark(event.related_target().is_some() && carries_files(event))
        }),
        listen(&window(), "drop", dropped),
    ]
}
