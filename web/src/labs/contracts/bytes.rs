//! The bytes that the policy takes, beside the papers' figures.

use cardlab_core::contract::{Policy, Profile, Usage};

use super::Stage;
use crate::shell::prelude::*;

const TONES: [Tone; 4] = [Tone::Muted, Tone::Accent, Tone::Warn, Tone::Other];

pub fn pane(stage: &Stage) -> Html {
    let (at, empty, profile) = (stage.trace.at(stage.step), Policy::default(), stage.setup().profile);
    let usage =
        at.as_ref().map_or(&empty, |(change_trace, moment)| change_trace.policy_at(*moment)).usage(profile);
    let (total, scale) = (usage.total(), usage.total().max(Profile::BYTES));
    let share = |bytes: usize| format!("{:.2}%", 100.0 * bytes as f64 / scale as f64);
    let parts = || usage.parts().into_iter().zip(TONES);
    let segment = |((_, bytes), tone): (_, Tone)| {
        html! {
            <span class={tone.class()} ~style={format!("width: {}", share(bytes))} />
        }
    };
    let key = |((name, bytes), tone): (_, Tone)| {
        html! {
            <li class={tone.class()}>{format!("{name} {bytes}")}</li>
        }
    };
    let is_over = profile == Profile::Paper && total > Profile::BYTES;
    let tools = html! {
        <strong class={classes!(is_over.then_some("toned tone-bad"))}>
            {if profile == Profile::Paper {
                format!("{total} of {} bytes", Profile::BYTES)
            } else {
                format!("{total} bytes")
            }}
        </strong>
    };
    html! {
        <Pane id="bytes" title="Bytes" class="contracts-bytes" {tools}>
            <div class="contracts-meter">
                {for parts().map(segment)}
                <i ~style={format!("left: {}", share(Profile::BYTES))} />
            </div>
            <ul>{for parts().map(key)}</ul>
            <p class="muted">
                {format!(
                    "The mark is {} bytes, the card's buffer for one command. As Java objects, five applets \
                     took {} bytes.",
                    Profile::BYTES,
                    Usage::CASE_STUDY_AS_OBJECTS
                )}
            </p>
        </Pane>
    }
}
