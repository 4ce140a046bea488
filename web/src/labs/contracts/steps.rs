//! The scenario's changes, each with its decision once that has been reached.

use super::{Stage, links};
use crate::shell::prelude::*;

pub fn pane(stage: &Stage) -> Html {
    let (count, current) = (stage.trace.changes.len(), current(stage));
    let clear = stage.callback(|stage, _| stage.edit_at(0, |it| it.setup.replace_steps(0..usize::MAX, [])));
    let tools = html! {
        <button type="button" class="small quiet" disabled={count == 0 || stage.is_locked("steps")}
            onclick={clear}>{"Clear"}</button>
    };
    html! {
        <Pane id="steps" title="Requests" class="contracts-steps" flush=true {tools}>
            if count == 0 {
                <p class="empty">{"Drag an applet onto the card, or press its Install button."}</p>
            } else {
                <VirtualList label="Requests" {count} {current} row_rem=2.0 row={stage.callback(row)} />
            }
        </Pane>
    }
}

fn current(stage: &Stage) -> Option<usize> {
    stage.step.checked_sub(1).map(|step| stage.trace.decided_by(step))
}

fn row(stage: &Stage, index: usize) -> Html {
    let history = &stage.trace;
    let (change, end, start) = (&history.changes[index], history.ends[index], history.start_of(index));
    let decision = (end <= stage.step).then(|| {
        let (tone, word) =
            if history.accepted[index] { (Tone::Good, "accepted") } else { (Tone::Bad, "refused") };
        html! {
            <span class={classes!("badge", tone.class())}>
                <Icon name={tone.icon()} />{word}
            </span>
        }
    });
    let delete = stage.callback(move |stage, _| {
        stage.edit_at(stage.step.min(start), |it| it.setup.replace_steps(index..index + 1, []));
    });
    html! {
        <div class="contracts-step" data-link={links::applet(change.applet.aid)}>
            <button type="button" class="list-row"
                aria-current={(current(stage) == Some(index)).then_some("true")}
                onclick={stage.callback(move |stage, _| stage.seek(end))}>
                <span class="muted">{index + 1}</span>
                <span class="contracts-name" title={change.to_string()}>{change.to_string()}</span>
                {decision}
            </button>
            if !stage.is_locked("steps") {
                <IconButton icon={IconName::Trash} label={format!("Delete request {}", index + 1)}
                    onclick={delete} />
            }
        </div>
    }
}
