//! The step's sentence, and the controls that move through the trace.

use std::fmt::Write;

use gloo::timers::callback::Interval;
use web_sys::HtmlInputElement;

use super::Command;
use super::settings::{mark_root, set_setting, setting};
use super::state::BREAKPOINT_KEY;
use crate::shell::prelude::*;

/// Steps a second.
const SPEEDS: [f64; 7] = [0.5, 1.0, 2.0, 4.0, 16.0, 100.0, 1000.0];
const USUAL_SPEED: usize = 1;
/// Faster play skips steps, and does not draw more often.
const SHORTEST_TICK_MS: f64 = 40.0;
/// Marks that fall on one of so many places along the timeline are drawn once.
const MARK_PLACES: u64 = 1_000;

#[derive(Properties, PartialEq)]
pub struct PlayerProps {
    pub sentence: AttrValue,
    pub step: usize,
    pub timeline: Shared<Timeline>,
    /// The furthest step that may be shown.
    pub reach: usize,
    /// The index of the lesson's question that keeps the timeline from going further.
    pub open_question: Option<usize>,
    pub is_playing: bool,
    pub has_breakpoints: bool,
    pub run: Callback<Command>,
}

#[component]
pub fn Player(props: &PlayerProps) -> Html {
    let &PlayerProps { step, reach, is_playing, ref timeline, ref run, .. } = props;
    let last_step = timeline.last_step;
    let speed = use_state_eq(|| {
        let chosen = setting("speed").and_then(|speed| speed.parse().ok());
        SPEEDS.iter().position(|&speed| Some(speed) == chosen).unwrap_or(USUAL_SPEED)
    });
    use_playing(is_playing.then_some(SPEEDS[*speed]), run.clone());
    let slider = use_node_ref();
    // The value has to be set after the bounds, or the browser cuts it to the old ones. That holds for every
    // drawing, even of the step that the effect last saw: Yew may have skipped the effects of one in between.
    use_effect({
        let slider = slider.clone();
        move || {
            if let Some(slider) = slider.cast::<HtmlInputElement>() {
                slider.set_value_as_number(step as f64);
            }
        }
    });

    // `aria-disabled`, since a button that is disabled loses the focus.
    let button = |class: &'static str,
                  label: &str,
                  keys: &str,
                  is_spent: bool,
                  command: Command,
                  content: Html| {
        html! {
            <button type="button" {class} aria-label={label.to_owned()} title={format!("{label} ({keys})")}
                aria-disabled={is_spent.then_some("true")} onclick={run.reform(move |_| command.clone())}>{content}</button>
        }
    };
    let icon = |name| html! { <Icon {name} /> };
    let jump = |label: &str, key: char, is_spent: bool| {
        html! {
            <button type="button" class="quiet" title={format!("{label} ({})", key.to_ascii_uppercase())}
                data-link={jump_link(key)} aria-disabled={is_spent.then_some("true")}
                onclick={run.reform(move |_| Command::Jump { key, backwards: false })}>{label}</button>
        }
    };
    let (at_start, at_end) = (step == 0, step == reach);
    let holding = if reach < last_step { props.open_question } else { None };
    let is_held = holding.is_some() && at_end;
    let (playing, playing_icon) =
        if is_playing { ("Pause", IconName::Pause) } else { ("Play", IconName::Play) };
    let choose_speed = {
        let speed = speed.setter();
        move |index: usize| {
            set_setting("speed", &SPEEDS[index].to_string());
            speed.set(index);
        }
    };
    let seek = move |event: InputEvent| {
        let slider = event.target_unchecked_into::<HtmlInputElement>();
        let wanted = slider.value_as_number() as usize;
        // If the step stays as it is, no drawing puts the thumb back.
        if wanted > reach {
            slider.set_value_as_number(reach as f64);
        }
        Command::Seek(wanted)
    };
    html! {
        <footer class="player">
            // During play, a screen reader would fall ever further behind.
            <p class="sentence" aria-live={if is_playing { "off" } else { "polite" }} aria-atomic="true" tabindex="0">
                <span>{rich_text(&props.sentence)}</span>
            </p>
            <div aria-live="polite">
                if is_held && let Some(question) = holding {
                    <p class="player-held">
                        <Icon name={IconName::Lock} />
                        {format!("The lesson stops the timeline here until you have done question {}.", question + 1)}
                    </p>
                }
            </div>
            <div class="player-controls">
                <div class="player-buttons">
                    {button("quiet icon-button", "Go to the start", "Home", at_start, Command::Seek(0), icon(IconName::Start))}
                    {button("", "Back", "←", at_start, Command::Back, html! { <>{icon(IconName::ChevronLeft)}{"Back"}</> })}
                    {button("player-play", playing, "Space", last_step == 0 || is_held, Command::TogglePlay, html! { <>{icon(playing_icon)}{playing}</> })}
                    {button("primary", "Step", "→", at_end, Command::Forward, html! { <>{"Step"}{icon(IconName::ChevronRight)}</> })}
                    {button("quiet icon-button", "Go to the end", "End", at_end, Command::Seek(usize::MAX), icon(IconName::End))}
                </div>
                <div class="player-jumps">
                    {for timeline.jumps.iter().map(|each| jump(&each.label, each.key, at_end || each.after(step).is_none()))}
                    if props.has_breakpoints && timeline.jumps.iter().all(|jump| jump.key != BREAKPOINT_KEY) {
                        {jump("Next breakpoint", BREAKPOINT_KEY, at_end)}
                    }
                </div>
                <div class="timeline">
                    <Marks {timeline} {reach} />
                    if holding.is_some() {
                        <span class="timeline-closed" ~style={format!("--reach:{}", reach as f64 / last_step as f64)} />
                    }
                    <input ref={slider} type="range" min="0" max={last_step.to_string()} aria-label="Timeline"
                        aria-valuetext={format!("Step {step} of {last_step}")} oninput={run.reform(seek)}
                        ~style={format!("--done:{}", step as f64 / last_step.max(1) as f64)} />
                </div>
                <span class="player-count" aria-hidden="true" ~style={format!("--digits:{}", last_step.to_string().len())}>
                    <b>{step}</b>{format!(" / {last_step}")}
                </span>
                <Select label="Speed" selected={*speed} on_change={choose_speed}
                    options={SPEEDS.map(|speed| AttrValue::from(format!("{speed}×"))).to_vec()} />
            </div>
        </footer>
    }
}

/// Moves on by `speed` steps a second, for as long as there is a speed.
#[hook]
fn use_playing(speed: Option<f64>, run: Callback<Command>) {
    use_effect_with(speed, move |&speed| {
        mark_root("data-pace", if speed.is_some_and(|speed| speed > 2.0) { "fast" } else { "calm" });
        let ticking = speed.map(|speed| {
            let count = (speed * SHORTEST_TICK_MS / 1000.0).ceil();
            run.emit(Command::Advance(1));
            Interval::new((count * 1000.0 / speed) as u32, move || run.emit(Command::Advance(count as usize)))
        });
        move || drop(ticking)
    });
}

#[derive(Properties, PartialEq)]
struct MarksProps {
    /// A mark beyond this step would give an answer away.
    reach: usize,
    timeline: Shared<Timeline>,
}

#[component]
fn Marks(MarksProps { timeline, reach }: &MarksProps) -> Html {
    let ticks = |steps: &[usize], last_step: usize| {
        let within_reach: Vec<usize> = steps.iter().copied().filter(|step| step <= reach).collect();
        ticks(&within_reach, last_step)
    };
    let path = |(tone, steps): &(Tone, Vec<usize>)| html! { <path class={tone.class()} d={ticks(steps, timeline.last_step)} /> };
    html! {
        <svg viewBox={format!("0 0 {MARK_PLACES} 1")} preserveAspectRatio="none" aria-hidden="true">
            {for timeline.marks.iter().map(path)}
            {for timeline.jumps.iter().map(|jump| html! {
                <path data-link={jump_link(jump.key)} d={ticks(&jump.steps, timeline.last_step)} />
            })}
        </svg>
    }
}

/// Pointing at a jump's button lights its steps on the timeline.
fn jump_link(key: char) -> String {
    format!("jump-{key}")
}

fn ticks(steps: &[usize], last_step: usize) -> String {
    let mut is_marked = [false; MARK_PLACES as usize + 1];
    for &step in steps.iter().filter(|&&step| step <= last_step) {
        is_marked[(step as u64 * MARK_PLACES / last_step.max(1) as u64) as usize] = true;
    }
    (0..is_marked.len()).filter(|&place| is_marked[place]).fold(String::new(), |mut path, place| {
        _ = write!(path, "M{place} 0v1");
        path
    })
}

#[cfg(test)]
mod tests {
    use super::ticks;

    #[test]
    fn close_marks_are_drawn_once_and_stray_ones_not_at_all() {
        assert_eq!(ticks(&[500_000, 0, 1, 250_000, 500_001], 500_000), "M0 0v1M500 0v1M1000 0v1");
        assert_eq!(ticks(&[0], 0), "M0 0v1");
    }
}
