//! From an address to the work that it means.

use cardlab_core::Diagnostic;
use cardlab_core::labs::LabId;
use cardlab_core::scenario::{Lab, Link, Scenario, Target, codes, lab_of};
use gloo::utils::window;

use super::beside::fetch_scenario;
use super::records::{self, Record};
use super::saver::{replace_address, storage_warning};
use super::{Moment, Tab, Work, WorkSaver, fragment_of, stored_fragment};
use crate::address::{Mode, fragment};
use crate::browser::local_storage;
use crate::shell::opening::unreadable_scenario;
use crate::shell::{Command, Notice};

const THE_LINK: &str = "This link";

/// How a lab starts, besides the work that it shows.
pub struct Arrival {
    pub mode: Mode,
    pub notices: Vec<Notice>,
    /// What the tab had of this very work before it was reloaded, or left for another lab.
    pub tab: Tab,
}

/// Where an address leads.
pub enum Destination<L: Lab> {
    Here(Moment<L>),
    OtherLab(LabId),
    /// Nowhere, and the notice says why.
    Refused(Notice),
}

impl<L: Lab> From<Diagnostic> for Destination<L> {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Refused(Notice::refusal(THE_LINK, diagnostic))
    }
}

/// As a lab starts. There is always something to show, unless the address is for another lab and this
/// one `may_leave` it to that.
pub async fn arrive_first<L: Lab>(may_leave: bool) -> Result<(Moment<L>, Arrival), LabId> {
    let (destination, mode) = arrive_by::<L>(None).await;
    let is_embedded = mode == Mode::Embedded;
    let earlier = last_edited::<L>().filter(|_| !is_embedded);
    let is_reload = entry_id().is_some();
    let mut arrival = Arrival { mode, notices: Vec::new(), tab: Tab::default() };
    let mut moment = match destination {
        Destination::Here(moment) => moment,
        Destination::OtherLab(lab) if may_leave => return Err(lab),
        Destination::OtherLab(_) => {
            let message = "The file that this link names changed while it was being opened.";
            let fault = Diagnostic::new(codes::LINK_TARGET, message).with_hint("Reload the page.");
            arrival.notices.push(Notice::refusal(THE_LINK, fault));
            start(earlier.as_ref()).await
        }
        Destination::Refused(notice) => {
            arrival.notices.push(notice);
            start(earlier.as_ref()).await
        }
    };
    if let Some(tab) = Tab::load(L::NAME).filter(|tab| tab.work == *moment.work.id) {
        moment.step = tab.step;
        arrival.tab = tab;
    } else if let Some(earlier) = earlier.filter(|earlier| !is_reload && earlier.id != *moment.work.id) {
        arrival.notices.push(Notice::kept(Command::Go(stored_fragment(L::NAME, &earlier.id))));
    }
    if local_storage().is_none() && !is_embedded {
        arrival.notices.push(storage_warning());
    }
    Ok((moment, arrival))
}

/// After the address has changed: where it leads now, and the mode that it asks for.
pub async fn arrive<L: Lab>(saver: &WorkSaver<L>) -> (Destination<L>, Mode) {
    arrive_by(Some(saver)).await
}

async fn arrive_by<L: Lab>(saver: Option<&WorkSaver<L>>) -> (Destination<L>, Mode) {
    let address = fragment();
    let link = match Link::parse(&address) {
        Ok(link) => link,
        Err(diagnostic) => return (diagnostic.into(), Mode::default()),
    };
    let mode = Mode::of(&link);
    let destination = find(&link, saver).await.map_or_else(|elsewhere| elsewhere, Destination::Here);
    // Only the file itself told its lab, and that lab will go by the address.
    if let (Destination::OtherLab(lab), Target::File(_)) = (&destination, &link.target)
        && fragment() == address
    {
        replace_address(&entry_id().into(), &Link { lab: Some(lab.name().to_owned()), ..link }.fragment());
    }
    (destination, mode)
}

/// The work that a link means in this lab, or else where the link leads instead.
async fn find<L: Lab>(link: &Link, saver: Option<&WorkSaver<L>>) -> Result<Moment<L>, Destination<L>> {
    let lab = link.lab_id().map_err(|diagnostic| unreadable(&link.target, diagnostic))?;
    if let Some(lab) = lab
        && lab != L::ID
    {
        return Err(Destination::OtherLab(lab));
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

async fn linked<L: Lab>(target: &Target) -> Result<Scenario<L>, Destination<L>> {
    let target = match target {
        Target::Start => {
            let message =
                "This address names work that is saved in one browser, and this browser does not have it.";
            let hint = "To take work elsewhere, press Share where it is open, and use that link.";
            return Err(Diagnostic::new(codes::LINK_TARGET, message).with_hint(hint).into());
        }
        Target::File(path) => &Target::Text(fetch_scenario::<L>(path).await?),
        target => target,
    };
    match target {
        Target::Text(text)
            if let Ok(lab) = lab_of(text)
                && lab != L::ID =>
        {
            Err(Destination::OtherLab(lab))
        }
        target => Scenario::open(target).map_err(|diagnostic| unreadable(target, diagnostic)),
    }
}

fn unreadable<L: Lab>(target: &Target, diagnostic: Diagnostic) -> Destination<L> {
    match target {
        Target::Text(text) => Destination::Refused(unreadable_scenario(THE_LINK, text, diagnostic)),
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
    records::records().into_iter().find(|record| record.edited && record.lab == L::NAME)
}

/// The user's earlier work, or else the lab's first example.
async fn start<L: Lab>(earlier: Option<&Record>) -> Moment<L> {
    if let Some(record) = earlier
        && let Some(Ok(moment)) = record.text().await.map(|text| restored(record, &text))
    {
        return moment;
    }
    let example = Scenario::open(&Target::Start).expect("the tests open every built-in example");
    Moment { work: Work::new(example), step: 0 }
}

/// Whether the address is a link of the navigation, which leaves it to the lab what to show.
pub fn names_only_a_lab() -> bool {
    let names_no_work = |link: Link| link.target == Target::Start && link.option("work").is_none();
    entry_id().is_none() && Link::parse(&fragment()).is_ok_and(names_no_work)
}

/// The work that this entry of the browser's history showed, if it has been visited before.
fn entry_id() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}
