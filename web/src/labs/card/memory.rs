//! The error counter, the file tree and one file's bytes.

use cardlab_core::os::explain::brief_hex;
use cardlab_core::os::{Access, Address, Body, File, Input, Operation};
use cardlab_core::text::count;

use super::bytes::Bytes;
use super::{Stage, StageProps, Trace, links};
use crate::shell::prelude::*;

/// More tries than this are only a number.
const MOST_PIPS: u8 = 8;

/// In rem, the room in which the pane's type has its usual size. It grows in more, up to `MOST_GROWTH` times.
const USUAL_ROOM: [f64; 2] = [18.0, 15.0];
const MOST_GROWTH: f64 = 2.0;

#[component]
pub fn MemoryPane(StageProps { stage }: &StageProps) -> Html {
    html! { <Pane id="memory" title="Memory" class="card-memory" flush=true><Memory {stage} /></Pane> }
}

#[component]
fn Memory(StageProps { stage }: &StageProps) -> Html {
    let node = use_node_ref();
    let room = use_spoken_room(&node);
    let fitting = (room.width / USUAL_ROOM[0]).min(room.height / USUAL_ROOM[1]) / room.rem.max(1.0);
    let growth = (fitting.clamp(1.0, MOST_GROWTH) * 8.0).floor() / 8.0;
    let is_narrow = room.width < 17.5 * room.rem;
    let row_rem = 1.5 * growth;

    // A look at another file lasts until the next step.
    let looked_at = use_state_eq(|| None::<(usize, Address)>);
    let directory = &stage.trace.card().directory;
    let selected = stage.trace.script_run().situation(stage.step).selected;
    let shown = match *looked_at {
        Some((step, address)) if step == stage.step && address.index() < directory.iter().len() => address,
        _ => selected,
    };

    let step = stage.step;
    let look_at = use_steady(Callback::from(move |address| looked_at.set(Some((step, address)))));
    let is_selection_spoken = stage.trace.script_run().exchange(step).is_none_or(|exchange| {
        let is_selection =
            matches!(exchange.input().operation(), Some(Operation::SelectAid | Operation::SelectChild));
        exchange.input() == Input::Reset || (is_selection && exchange.succeeded())
    });
    let row = stage.callback(move |stage, index: usize| {
        let address = stage.trace.outline[index].0;
        html! {
            <FileRow trace={&stage.trace} {index} is_selected={address == selected} is_shown={address == shown}
                is_spoken={is_selection_spoken && address == selected && address == shown} look_at={&look_at} />
        }
    });
    let count = stage.trace.outline.len();
    let current = stage.trace.outline.iter().position(|&(address, _)| address == shown);
    html! {
        <div ref={node} class={classes!("card-memory-room", is_narrow.then_some("card-narrow"))}
            ~style={format!("--growth:{growth};--rows:{count}")}>
            {counter(stage)}
            <div class="card-tree"><VirtualList label="Files" {count} {row} {current} {row_rem} /></div>
            {contents(stage, shown, row_rem)}
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct FileRowProps {
    trace: Shared<Trace>,
    /// In the outline of the files.
    index: usize,
    is_selected: bool,
    is_shown: bool,
    is_spoken: bool,
    look_at: Callback<Address>,
}

#[component]
fn FileRow(props: &FileRowProps) -> Html {
    let (address, depth) = props.trace.outline[props.index];
    html! {
        <button type="button" class="list-row card-file" aria-current={props.is_selected.then_some("true")}
            aria-pressed={aria(props.is_shown)} data-link={links::file(address)}
            ~style={format!("--depth:{}", depth.min(8))} onclick={props.look_at.reform(move |_| address)}>
            {describe(&props.trace.card().directory[address], props.is_spoken)}
            if props.is_selected { <span class="badge tone-accent pop">{"selected"}</span> }
        </button>
    }
}

fn counter(stage: &Stage) -> Html {
    let (card, now) = (stage.trace.card(), stage.trace.script_run().situation(stage.step));
    let before = stage.trace.script_run().situation(stage.step.saturating_sub(1));
    let pip = |index: u8| {
        let (is_spent, was_spent) = (index < now.errors, index < before.errors);
        let motion = (is_spent != was_spent).then_some("pop");
        html! {
            <span key={format!("{index} {is_spent}")}
                class={classes!("card-pip", is_spent.then_some("spent"), motion)}>
                if is_spent { <Icon name={IconName::Cross} /> }
            </span>
        }
    };
    let (tone, standing) = if card.is_blocked(now.errors) {
        (Tone::Bad, "blocked")
    } else if now.pin_presented {
        (Tone::Good, "PIN given")
    } else {
        (Tone::Muted, "no PIN yet")
    };
    let is_spoken = stage.trace.script_run().exchange(stage.step).is_none_or(|exchange| {
        exchange.input() == Input::Reset || exchange.input().operation() == Some(Operation::Verify)
    });
    html! {
        <div class="pane-bar card-counter" data-link={links::COUNTER} role="group" aria-label="Error counter"
            data-spoken={is_spoken.then_some("")}>
            <span>{format!("Errors {} of {}", now.errors, card.max_failures)}</span>
            if card.max_failures <= MOST_PIPS {
                <span class="card-pips" aria-hidden="true">{for (0..card.max_failures).map(pip)}</span>
            }
            <Badge {tone} text={standing} />
        </div>
    }
}

fn describe(file: &File, is_spoken: bool) -> Html {
    let icon = if file.is_elementary() { IconName::File } else { IconName::Folder };
    let name = if file.body == Body::Master { "master file" } else { &file.name };
    let protected: Vec<_> =
        Access::ALL.into_iter().filter(|&it| file.needs_pin(it)).map(Access::participle).collect();
    let protection = format!("Should be {} only with the PIN", protected.join(" and "));
    html! {
        <>
            <Icon name={icon} />
            <span class="mono" title="File identifier (FID)" data-spoken={is_spoken.then_some("")}>{file.fid.to_string()}</span>
            <span class="card-file-name">{name}</span>
            if !protected.is_empty() {
                <span class="muted" role="img" aria-label={protection.clone()} title={protection}>
                    <Icon name={IconName::Lock} />
                </span>
            }
        </>
    }
}

fn contents(stage: &Stage, address: Address, row_rem: f64) -> Html {
    let (script_run, card) = (stage.trace.script_run(), stage.trace.card());
    let file = &card.directory[address];
    if !file.is_elementary() {
        let aid = if let Body::Dedicated(aid) = &file.body {
            format!(" Its application identifier (AID) is `{aid}`.")
        } else {
            String::new()
        };
        let text = format!("{} is a directory of {}.{aid}", file.fid, count(file.children.len(), "file"));
        return html! { <p class="card-contents-note muted">{rich_text(&text)}</p> };
    }
    let bytes = script_run.contents(address, stage.step);
    let exchange = script_run.exchange(stage.step).filter(|exchange| exchange.before.selected == address);
    let touched = exchange.and_then(|exchange| exchange.touched(card));
    let is_read =
        exchange.is_some_and(|exchange| exchange.input().operation() == Some(Operation::ReadBinary));
    let tone = if is_read { Tone::Accent } else { Tone::Other };
    let remark = touched.clone().map(|range| {
        if is_read {
            format!("read {}", count(range.len(), "byte"))
        } else {
            format!("wrote over {}", brief_hex(&script_run.contents(address, stage.step - 1)[range]))
        }
    });
    html! {
        <>
            <div class="card-contents-head" data-link={links::file(address)}>
                <span class="muted">{format!("{} · {}", file.fid, count(bytes.len(), "byte"))}</span>
                if let Some(text) = remark { <Badge {tone} {text} /> }
            </div>
            <Bytes label={format!("Bytes of {}", file.fid)} bytes={Rc::from(bytes)} touched={touched.unwrap_or_default()}
                {tone} {row_rem} />
        </>
    }
}
