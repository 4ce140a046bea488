//! From an address to the work that it means.

use cardlab_core::scenario::{Attachments, Lab, Link, Scenario, Target, codes, lab_of};
use cardlab_core::{Diagnostic, limits};
use gloo::utils::window;

use super::saver::{push_address, replace_address, storage_warning};
use super::shelf::{self, Record};
use super::{Moment, Tab, Work, WorkSaver, fragment, fragment_of, stored_fragment};
use crate::browser::{OpenedFile, database, local_storage};
use crate::shell::notice::NoticeAction;
use crate::shell::opening::unreadable_scenario;
use crate::shell::settings::Mode;
use crate::shell::{Command, Notice, announce, lab_title};
use crate::widgets::Tone;

/// The option of a link, and the key in the database, for files on their way to another lab.
const HANDOVER: &str = "handover";
const THE_LINK: &str = "This link";

pub struct Arrival<L: Lab> {
    /// Absent if the address could not be opened.
    pub moment: Option<Moment<L>>,
    pub mode: Mode,
    pub notices: Vec<Notice>,
    /// What the tab had of this very work before it was reloaded.
    pub tab: Tab,
    /// Still to be opened.
    pub files: Vec<OpenedFile>,
}

enum Detour {
    Lab(&'static str),
    Refused(Notice),
}

impl From<Diagnostic> for Detour {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Refused(Notice::refusal(THE_LINK, diagnostic))
    }
}

/// As the page loads. There is always something to show, unless another lab takes over.
pub async fn arrive_first<L: Lab>() -> Option<(Moment<L>, Arrival<L>)> {
    let mut arrival = arrive_by(None).await?;
    let is_embedded = arrival.mode == Mode::Embedded;
    let earlier = last_edited::<L>().filter(|_| !is_embedded);
    let is_reload = entry_id().is_some();
    let mut moment = match arrival.moment.take() {
        Some(moment) => moment,
        None => start(earlier.as_ref()).await?,
    };
    if let Some(tab) = Tab::load(L::NAME).filter(|tab| tab.work == *moment.work.id) {
        moment.step = tab.step;
        arrival.tab = tab;
    } else if let Some(earlier) = earlier.filter(|earlier| !is_reload && earlier.id != *moment.work.id) {
        let back = NoticeAction::new("Return to it", Command::Go(stored_fragment(L::NAME, &earlier.id)));
        arrival
            .notices
            .push(Notice::new(Tone::Accent, "What you had before is kept under Recent work.").offering(back));
    }
    if local_storage().is_none() && !is_embedded {
        arrival.notices.push(storage_warning());
    }
    if Link::parse(&fragment()).is_ok_and(|link| link.option(HANDOVER).is_some()) {
        arrival.files = handed_over().await.unwrap_or_default();
    }
    Some((moment, arrival))
}

/// After the address has changed. `None` if another lab takes over.
pub async fn arrive<L: Lab>(saver: &WorkSaver<L>) -> Option<Arrival<L>> {
    arrive_by(Some(saver)).await
}

async fn arrive_by<L: Lab>(saver: Option<&WorkSaver<L>>) -> Option<Arrival<L>> {
    let link = Link::parse(&fragment());
    let mode = link.as_ref().map(Mode::of).unwrap_or_default();
    let found = match &link {
        Ok(link) => find(link, saver).await,
        Err(diagnostic) => Err(diagnostic.clone().into()),
    };
    let (moment, notice) = match found {
        Ok(moment) => (Some(moment), None),
        Err(Detour::Refused(notice)) => (None, Some(notice)),
        Err(Detour::Lab(lab)) => (None, Some(leave_for(lab, link.ok()?, saver.is_none())?)),
    };
    Some(Arrival {
        moment,
        mode,
        notices: notice.into_iter().collect(),
        tab: Tab::default(),
        files: Vec::new(),
    })
}

async fn find<L: Lab>(link: &Link, saver: Option<&WorkSaver<L>>) -> Result<Moment<L>, Detour> {
    let lab = link.lab_name().map_err(|diagnostic| unreadable(&link.target, diagnostic))?;
    if let Some(lab) = lab.filter(|&lab| lab != L::NAME) {
        return Err(Detour::Lab(lab));
    }
    let mut id = entry_id().or(link.option("work").map(str::to_owned));
    let mut link = link.clone();
    if link.target == Target::Start && id.is_none() {
        let is_embedded = Mode::of(&link) == Mode::Embedded;
        // From the navigation, a lab opens where this tab left it.
        match Tab::load(L::NAME).filter(|_| link.lab.is_some() && !is_embedded && saver.is_none()) {
            Some(tab) => {
                (link, id) = (Link { step: Some(tab.step), ..Link::parse(&tab.fragment)? }, Some(tab.work))
            }
            None => {
                let moment = start(last_edited::<L>().filter(|_| !is_embedded).as_ref()).await;
                let moment = moment
                    .ok_or_else(|| Diagnostic::new(codes::UNKNOWN_EXAMPLE, "This lab has no example."))?;
                return Ok(Moment { step: link.step.unwrap_or(moment.step), ..moment });
            }
        }
    }
    if let Some(moment) = saver.zip(id.as_ref()).and_then(|(saver, id)| saver.recall(id)) {
        return Ok(moment);
    }
    let source = (link.target != Target::Start).then(|| fragment_of(link.target.clone()));
    // The address lags behind the last keystrokes, and the record does not.
    if let Some(record) = id.as_deref().and_then(Record::find)
        && let Some(text) = record.text().await
        && (record.edited || source.is_none())
    {
        let mut moment =
            restored(&record, &text).map_err(|error| unreadable(&Target::Text(text.clone()), error))?;
        moment.work.link = source.filter(|_| link.target == Target::Text(text));
        return Ok(Moment { step: link.step.unwrap_or(moment.step), ..moment });
    }
    let mut work = Work { link: source, ..Work::new(linked(&link.target).await?) };
    work.id = id.map_or(work.id, Into::into);
    Ok(Moment { work, step: link.step.unwrap_or(0) })
}

async fn linked<L: Lab>(target: &Target) -> Result<Scenario<L>, Detour> {
    let target = match target {
        Target::Start => {
            let message =
                "This address names work that is saved in one browser, and this browser does not have it.";
            let hint = "To take work elsewhere, press Share where it is open, and use that link.";
            return Err(Diagnostic::new(codes::LINK_TARGET, message).with_hint(hint).into());
        }
        Target::File(path) => &Target::Text(crate::course::fetch_scenario::<L>(path).await?),
        target => target,
    };
    match target {
        Target::Text(text)
            if let Ok(lab) = lab_of(text)
                && lab != L::NAME =>
        {
            Err(Detour::Lab(lab))
        }
        target => Scenario::open(target).map_err(|diagnostic| unreadable(target, diagnostic)),
    }
}

fn unreadable(target: &Target, diagnostic: Diagnostic) -> Detour {
    match target {
        Target::Text(text) => Detour::Refused(unreadable_scenario(THE_LINK, text, diagnostic)),
        _ => diagnostic.into(),
    }
}

fn restored<L: Lab>(record: &Record, text: &str) -> Result<Moment<L>, Diagnostic> {
    let work = Work {
        id: record.id.as_str().into(),
        is_edited: record.edited,
        is_from_disk: record.from_disk,
        ..Work::new(Scenario::parse(text)?)
    };
    Ok(Moment { work, step: record.step })
}

fn last_edited<L: Lab>() -> Option<Record> {
    shelf::records().into_iter().find(|record| record.edited && record.lab == L::NAME)
}

/// The user's earlier work, or else the lab's first example.
async fn start<L: Lab>(earlier: Option<&Record>) -> Option<Moment<L>> {
    if let Some(record) = earlier
        && let Some(Ok(moment)) = record.text().await.map(|text| restored(record, &text))
    {
        return Some(moment);
    }
    Some(Moment { work: Work::new(Scenario::open(&Target::Start).ok()?), step: 0 })
}

/// The work that this entry of the browser's history showed, if it has been visited before.
fn entry_id() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

/// Loads the page anew, so that it starts another lab. Returns a notice if that has just been tried.
fn leave_for(lab: &'static str, mut link: Link, is_loading: bool) -> Option<Notice> {
    let is_named = link.lab.as_deref() == Some(lab);
    if is_named && is_loading {
        let message = format!("This copy of Cardlab lacks the {} lab.", lab_title(lab));
        return Some(Notice::refusal(THE_LINK, Diagnostic::new(codes::WRONG_LAB, message)));
    }
    if !is_named {
        link.lab = Some(lab.to_owned());
        replace_address(&entry_id().into(), &link.fragment());
    }
    _ = window().location().reload();
    None
}

/// Opens a scenario of another lab there, with the files that came with it. Tells whether it could.
pub async fn hand_over(lab: &'static str, text: String, files: Vec<OpenedFile>) -> bool {
    let mut parcel = Attachments::default();
    files.into_iter().for_each(|file| parcel.insert(file.path, file.bytes));
    let fragment = match database::put(HANDOVER, &serde_json::to_string(&parcel).unwrap_or_default()).await {
        true => format!("#lab={lab}&{HANDOVER}"),
        false => Link::to(Target::Text(text)).fragment(),
    };
    if fragment.len() > limits::LINK_CHARS {
        let advice = format!("This scenario is for the {} lab. Go there, and open it again.", lab_title(lab));
        announce(Notice::new(Tone::Warn, advice));
        return false;
    }
    push_address(&format!("{fragment}{}", Mode::on_screen().suffix()));
    window().location().reload().is_ok()
}

async fn handed_over() -> Option<Vec<OpenedFile>> {
    let parcel: Attachments = serde_json::from_str(&database::get(HANDOVER).await?).ok()?;
    database::delete(HANDOVER).await;
    let file = |path: &str| {
        let name = path.rsplit('/').next()?.to_owned();
        Some(OpenedFile { name, path: path.to_owned(), bytes: parcel.get(path)?.into() })
    };
    parcel.names().map(file).collect()
}
