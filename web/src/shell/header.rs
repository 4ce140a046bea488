//! The bar at the top: the labs, and the ways in and out.

use cardlab_core::labs::LabId;
use cardlab_core::scenario::Entry;
use gloo::utils::window;

use super::Command;
use super::dialogs::Panel;
use super::settings::{is_dark, switch_theme};
use crate::address::Mode;
use crate::course::Tool;
use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub lab: LabId,
    /// Of the scenario on screen.
    pub title: AttrValue,
    pub mode: Mode,
    /// Whether a lesson has locked any part.
    pub is_locked: bool,
    pub run: Callback<Command>,
    pub on_open: Callback<Vec<OpenedFile>>,
    /// The Share button.
    pub children: Html,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let HeaderProps { lab, title, mode, is_locked, run, on_open, children } = props;
    let link = |other: &LabId| {
        let is_current = other == lab;
        let stay = is_current.then(|| Callback::from(|event: MouseEvent| event.prevent_default()));
        html! {
            <a href={format!("#lab={other}{}", mode.suffix())} title={other.summary()}
                aria-current={is_current.then_some("page")} onclick={stay}>{other.title()}</a>
        }
    };
    html! {
        <div class="masthead">
            <div class="masthead-home">
                <a href="#" title="Start page"><img src="icon.svg" alt="Start page" width="24" height="24" /></a>
                <h1><span>{"Cardlab"}</span></h1>
            </div>
            <nav aria-label="Labs">{for LabId::ALL.iter().map(link)}</nav>
            <div class="masthead-actions">
                <Menu label="Examples" class="examples"><Examples examples={lab.examples()} {title} {run} /></Menu>
                <button type="button" class="quiet" data-tour="lessons" aria-haspopup="dialog"
                    onclick={run.reform(|_| Command::Use(Some(Tool::Lessons)))}>{"Lessons"}</button>
                <FileButton label="Open" class="quiet" {on_open} />
                {children.clone()}
            </div>
            <Menu label="More" class="more" icon={IconName::More}><More lab={*lab} mode={*mode} is_locked={*is_locked} {run} /></Menu>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ExamplesProps {
    examples: &'static [Entry],
    title: AttrValue,
    run: Callback<Command>,
}

#[component]
fn Examples(ExamplesProps { examples, title, run }: &ExamplesProps) -> Html {
    let item = |entry: &'static Entry| {
        let label = entry.title();
        html! {
            <MenuItem current={*title == label} {label} detail={entry.summary()}
                onclick={run.reform(|()| Command::Go(format!("#example={}", entry.id)))} />
        }
    };
    examples.iter().map(item).collect()
}

#[derive(Properties, PartialEq)]
struct MoreProps {
    lab: LabId,
    mode: Mode,
    is_locked: bool,
    run: Callback<Command>,
}

#[component]
fn More(MoreProps { lab, mode, is_locked, run }: &MoreProps) -> Html {
    let command = |command: Command| run.reform(move |()| command.clone());
    let show = |panel: Panel| command(Command::Show(Some(panel)));
    let (presenting, other_mode) = match mode {
        Mode::Presenting => ("Leave presenter mode", Mode::Normal),
        _ => ("Presenter mode", Mode::Presenting),
    };
    let manual = format!("docs/{}.html", lab.title().to_lowercase());
    html! {
        <>
            <MenuItem label="Recent work" onclick={show(Panel::Recent)} />
            <MenuItem label="Edit the scenario as text" disabled={*is_locked} onclick={show(Panel::Text(None))} />
            <MenuItem label="Download the scenario" onclick={command(Command::Download)} />
            <MenuItem label="Export the trace as a table" onclick={show(Panel::Table)} />
            <MenuItem label="Embed in a page" onclick={show(Panel::Embed)} />
            <MenuItem label="Write a lesson" onclick={command(Command::Use(Some(Tool::Author)))} />
            <hr />
            <MenuItem label={presenting} onclick={command(Command::SetMode(other_mode))} />
            <MenuItem label={if is_dark() { "Light theme" } else { "Dark theme" }} onclick={|()| switch_theme()} />
            <hr />
            <MenuItem label="Tour" disabled={*mode != Mode::Normal} onclick={command(Command::Use(Some(Tool::Tour)))} />
            <MenuItem label="Keyboard" onclick={show(Panel::Keys)} />
            <MenuItem label="Manual" onclick={move |()| _ = window().open_with_url_and_target(&manual, "_blank")} />
        </>
    }
}
