//! Where each pane stands. The card editor takes the terminal's place while it is open.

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
    let is_pointed = use_pointed().pane.as_deref() == Some("editor") && !now.is_open;
    let toggle = html! {
        if can_edit {
            <button ref={edit_button} type="button" class="small" aria-pressed={aria(now.is_open)}
                data-pane={(!now.is_open).then_some("editor")} data-pointed={is_pointed.then_some("")}
                onclick={on_focus.reform(move |_| Focus { is_open: !now.is_open, ..now })}>
                <Icon name={IconName::Edit} />{"Edit card"}
            </button>
        }
    };
    let on_state =
        now.is_open.then(|| on_focus.reform(move |state| Focus { tab: Tab::Automaton, state, ..now }));
    let edited_state = (now.is_open && now.tab == Tab::Automaton).then_some(now.state);
    let is_checked = stage.trace.check.report().is_some();
    let left = html! {
        <>
            <TerminalPane {stage} hidden={now.is_open} />
            <CardEditor {stage} focus={now} {on_focus} />
        </>
    };
    let left = if now.is_open {
        Slot::new("editor", "Card", left).needs(23.0, 18.0).closes_by_itself()
    } else {
        Slot::new("terminal", "Terminal", left).needs(17.0, 16.0).grows(1.5, 1.0)
    };
    let automaton = html! { <AutomatonPane {stage} tools={toggle} {edited_state} on_select={on_state} /> };
    let mut automaton = Slot::new("automaton", "Automaton", automaton).needs(22.0, 12.0).grows(3.0, 2.0);
    if !now.is_open {
        automaton = automaton.opens("editor");
    }
    let decision = Slot::new("decision", "Decision", html! { <DecisionPane {stage} /> });
    let properties = html! { <PropertiesPane {stage} {progress} {is_checked} /> };
    let columns = vec![
        vec![left.key("terminal").rank(8)],
        vec![automaton.rank(6), decision.needs(22.0, 16.0).rank(9)],
        vec![
            Slot::new("memory", "Memory", html! { <MemoryPane {stage} /> }).needs(21.0, 14.0).rank(4),
            Slot::new("properties", "Properties", properties).needs(17.0, 12.0).rank(3),
        ],
    ];
    // Before the first command there is no decision, and the terminal is where to begin.
    let spoken = if now.is_open || stage.step == 0 {
        vec!["terminal"]
    } else {
        vec!["decision", "terminal", "automaton"]
    };
    html! { <Dock screen="card" class="card-panes" {columns} {spoken} /> }
}
