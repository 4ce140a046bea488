//! The three columns. The card editor takes the terminal's place while it is open.

use super::StageProps;
use super::automaton::AutomatonPane;
use super::checking::use_background_check;
use super::decision::DecisionPane;
use super::editor::{CardEditor, Focus, Tab};
use super::memory::MemoryPane;
use super::properties::PropertiesPane;
use super::terminal::TerminalPane;
use crate::shell::prelude::*;

#[component]
pub fn Panes(StageProps { stage }: &StageProps) -> Html {
    let progress = use_background_check(stage);
    let focus = use_state_eq(Focus::default);
    let edit_button = use_node_ref();
    let can_edit = stage.scenario.view.shows("editor");
    let now = Focus { is_open: focus.is_open && can_edit, ..*focus };
    let on_focus = use_callback(edit_button.clone(), {
        let focus = focus.setter();
        move |next: Focus, edit_button| {
            if !next.is_open
                && let Some(button) = edit_button.cast::<web_sys::HtmlElement>()
            {
                _ = button.focus();
            }
            focus.set(next);
        }
    });
    let toggle = html! {
        if can_edit {
            <button ref={edit_button} type="button" class="small" aria-pressed={aria(now.is_open)}
                data-pane={(!now.is_open).then_some("editor")}
                onclick={on_focus.reform(move |_| Focus { is_open: !now.is_open, ..now })}>
                <Icon name={IconName::Edit} />{"Edit card"}
            </button>
        }
    };
    let on_state =
        now.is_open.then(|| on_focus.reform(move |state| Focus { tab: Tab::Automaton, state, ..now }));
    let edited_state = (now.is_open && now.tab == Tab::Automaton).then_some(now.state);
    let is_checked = stage.trace.check.report().is_some();
    html! {
        <div class={classes!("panes", "flex", "card-panes", now.is_open.then_some("card-editing"))}>
            <div class="stack card-left">
                <TerminalPane {stage} hidden={now.is_open} />
                <CardEditor {stage} focus={now} {on_focus} />
            </div>
            <div class="stack card-middle">
                <AutomatonPane {stage} tools={toggle} {edited_state} on_select={on_state} />
                <DecisionPane {stage} />
            </div>
            <div class="stack card-right">
                <MemoryPane {stage} />
                <PropertiesPane {stage} {progress} {is_checked} />
            </div>
        </div>
    }
}
