//! The keys that work anywhere on the page.

use gloo::utils::document;
use yew::KeyboardEvent;

use super::Command;
use super::dialogs::Panel;
use crate::address::Mode;
use crate::browser::closest;

/// Where every key has a meaning of its own.
const TYPING: &str = "textarea, [contenteditable], [role=menu], \
    input:not([type=range], [type=checkbox], [type=radio], [type=file])";
const TAKES_ARROWS: &str = "select, [type=range], [type=radio]";
const TAKES_SPACE: &str = "button, select, summary, [role=button], input:not([type=range])";

pub fn command_for(event: &KeyboardEvent) -> Option<Command> {
    let is_in = |selector| closest(event, selector).is_some();
    let has_dialog = document().query_selector("dialog[open]").ok().flatten().is_some();
    if event.default_prevented() || event.alt_key() || has_dialog || is_in(TYPING) {
        return None;
    }
    let key = event.key();
    if event.ctrl_key() || event.meta_key() {
        return match key.as_str() {
            "z" | "Z" if !event.shift_key() => Some(Command::Undo),
            "z" | "Z" | "y" => Some(Command::Redo),
            _ => None,
        };
    }
    let mode = Mode::on_screen();
    let is_presenting = mode == Mode::Presenting;
    Some(match key.as_str() {
        // What a presenter's remote control sends.
        "PageDown" if is_presenting => Command::Forward,
        "PageUp" if is_presenting => Command::Back,
        "ArrowRight" | "ArrowLeft" | "Home" | "End" if is_in(TAKES_ARROWS) => return None,
        "ArrowRight" => Command::Forward,
        "ArrowLeft" => Command::Back,
        "Home" => Command::Seek(0),
        "End" => Command::Seek(usize::MAX),
        " " if !is_in(TAKES_SPACE) => Command::TogglePlay,
        _ if is_in("select") => return None,
        "?" => Command::Show(Some(Panel::Keys)),
        "Escape" | "p" if is_presenting => Command::SetMode(Mode::Normal),
        "p" if mode == Mode::Normal => Command::SetMode(Mode::Presenting),
        letter => {
            let letter = letter.parse::<char>().ok().filter(char::is_ascii_alphabetic)?;
            Command::Jump { key: letter.to_ascii_lowercase(), backwards: event.shift_key() }
        }
    })
}
