//! The work that this browser keeps.

use cardlab_core::labs::LabId;
use cardlab_core::limits;

use crate::shell::Command;
use crate::shell::keeping::records::{self, Record};
use crate::shell::keeping::stored_fragment;
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct RecentProps {
    /// The id of the work on screen.
    pub current: Rc<str>,
    pub run: Callback<Command>,
}

#[component]
pub fn Recent(RecentProps { current, run }: &RecentProps) -> Html {
    // Deleting cannot be undone, so it takes a second press.
    let doomed = use_state(|| None::<String>);
    let now = js_sys::Date::now() as u64;
    let row = |record: Record| {
        let title = if record.title.is_empty() { "Untitled" } else { &record.title }.to_owned();
        let verb = if record.was_written() { "changed" } else { "opened" };
        // A later release may have stored work of a lab that this one lacks.
        let lab = LabId::named(&record.lab).map_or(&*record.lab, |lab| lab.title());
        let detail = format!("{lab} · {verb} {}", age(now.saturating_sub(record.saved)));
        let fragment = stored_fragment(&record.lab, &record.id);
        let (is_current, is_doomed) = (*record.id == **current, doomed.as_ref() == Some(&record.id));
        let (key, doomed) = (record.id.clone(), doomed.setter());
        let delete = move |_| {
            if is_doomed {
                record.delete();
            }
            doomed.set((!is_doomed).then(|| record.id.clone()));
        };
        html! {
            <li {key}>
                <button type="button" class="menu-item" aria-current={is_current.then_some("true")}
                    onclick={run.reform(move |_| Command::Go(fragment.clone()))}>
                    <span>{&title}</span><small>{detail}</small>
                </button>
                <button type="button" class={if is_doomed { "small" } else { "quiet icon-button" }} disabled={is_current}
                    aria-label={(!is_doomed).then(|| format!("Delete {title}"))} onclick={delete}>
                    <Icon name={IconName::Trash} />
                    if is_doomed { {"Delete for good"} }
                </button>
            </li>
        }
    };
    let records = records::records();
    html! {
        <>
            if records.is_empty() {
                <p class="empty">{"Nothing yet. What you change or open will be here."}</p>
            } else {
                <ul class="recent">{for records.into_iter().map(row)}</ul>
            }
            <p class="muted">{format!(
                "This browser keeps the last {} things that you changed, and the last {} that you only opened. \
                 To keep one for good, share or download it.", limits::KEPT_EDITED, limits::KEPT_VIEWED)}</p>
        </>
    }
}

fn age(milliseconds: u64) -> String {
    let minutes = milliseconds / 60_000;
    let (count, unit) = match minutes {
        0 => return "just now".to_owned(),
        1..60 => (minutes, "minute"),
        60..1440 => (minutes / 60, "hour"),
        _ => (minutes / 1440, "day"),
    };
    format!("{count} {unit}{} ago", if count == 1 { "" } else { "s" })
}
