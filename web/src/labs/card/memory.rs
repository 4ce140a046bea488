//! The error counter, the file tree and one file's bytes.

use cardlab_core::os::explain::brief_hex;
use cardlab_core::os::{Access, Address, Body, File, Operation};
use cardlab_core::text::count;

use super::{Stage, StageProps, links};
use crate::shell::prelude::*;

/// More tries than this are only a number.
const MOST_PIPS: u8 = 8;

#[component]
pub fn MemoryPane(StageProps { stage }: &StageProps) -> Html {
    // A look at another file lasts until the next step.
    let looked_at = use_state_eq(|| None::<(usize, Address)>);
    let directory = &stage.trace.card().directory;
    let selected = stage.trace.script_run().situation(stage.step).selected;
    let shown = match *looked_at {
        Some((step, address)) if step == stage.step && address.index() < directory.iter().len() => address,
        _ => selected,
    };

    let owned = stage.clone();
    let row = Callback::from(move |index: usize| {
        let stage = &owned;
        let (address, depth) = stage.trace.outline[index];
        let (looked_at, step) = (looked_at.setter(), stage.step);
        let file = &stage.trace.card().directory[address];
        let moved =
            stage.trace.script_run().exchange(step).is_some_and(|it| it.before.selected != it.after.selected);
        html! {
            <button type="button" class="list-row card-file"
                aria-current={(address == selected).then_some("true")}
                aria-pressed={aria(address == shown)} data-link={links::file(address)}
                ~style={format!("--depth:{}", depth.min(8))}
                onclick={move |_| looked_at.set(Some((step, address)))}>
                {describe(file)}
                if address == selected {
                    <span class={classes!("badge", "tone-accent", moved.then_some("pop"))}>{"selected"}</span>
                }
            </button>
        }
    });
    let current = stage.trace.outline.iter().position(|&(address, _)| address == shown);
    html! {
        <Pane id="memory" title="Memory" class="card-memory" flush=true>
            {counter(stage)}
            <div class="card-tree" ~style={format!("--rows:{}", stage.trace.outline.len())}>
                <VirtualList label="Files" count={stage.trace.outline.len()} {row} {current} />
            </div>
            {contents(stage, shown)}
        </Pane>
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
    html! {
        <div class="pane-bar card-counter" data-link={links::COUNTER} role="group" aria-label="Error counter">
            <span>{format!("Errors {} of {}", now.errors, card.max_failures)}</span>
            if card.max_failures <= MOST_PIPS {
                <span class="card-pips" aria-hidden="true">{for (0..card.max_failures).map(pip)}</span>
            }
            <Badge {tone} text={standing} />
        </div>
    }
}

fn describe(file: &File) -> Html {
    let icon = if file.is_elementary() { IconName::File } else { IconName::Folder };
    let name = if file.body == Body::Master { "master file" } else { &file.name };
    let protected: Vec<_> =
        Access::ALL.into_iter().filter(|&it| file.needs_pin(it)).map(Access::participle).collect();
    let protection = format!("Should be {} only with the PIN", protected.join(" and "));
    html! {
        <>
            <Icon name={icon} />
            <span class="mono">{file.fid.to_string()}</span>
            <span class="card-file-name">{name}</span>
            if !protected.is_empty() {
                <span class="muted" role="img" aria-label={protection.clone()} title={protection}>
                    <Icon name={IconName::Lock} />
                </span>
            }
        </>
    }
}

fn contents(stage: &Stage, address: Address) -> Html {
    let (script_run, card) = (stage.trace.script_run(), stage.trace.card());
    let file = &card.directory[address];
    if !file.is_elementary() {
        let aid = if let Body::Dedicated(aid) = &file.body {
            format!(" Its AID is `{aid}`.")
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
    let marks = Vec::from_iter(touched.map(|range| (range, tone)));
    html! {
        <>
            <div class="card-contents-head" data-link={links::file(address)}>
                <span class="muted">{format!("{} · {}", file.fid, count(bytes.len(), "byte"))}</span>
                if let Some(text) = remark { <Badge {tone} {text} /> }
            </div>
            <HexView label={format!("Bytes of {}", file.fid)} bytes={Shared::new(bytes)} {marks} />
        </>
    }
}
