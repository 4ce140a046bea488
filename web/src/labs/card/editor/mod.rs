//! The card's automaton, files and PIN, as forms and as text.
//!
//! Only a card that is whole reaches the scenario. Anything else stays in its field, with the reason.

mod field;
mod files;
mod pin;
mod states;
mod text;

use cardlab_core::Result;
use cardlab_core::labs::card::CardSetup;

use super::Stage;
use crate::shell::prelude::*;

/// What the editor shows.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Focus {
    pub is_open: bool,
    pub tab: Tab,
    pub state: usize,
    /// Among the scenario's `files`.
    pub file: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Automaton,
    Files,
    Pin,
    Text,
}

const TABS: [(Tab, &str); 4] =
    [(Tab::Automaton, "States"), (Tab::Files, "Files"), (Tab::Pin, "PIN"), (Tab::Text, "Text")];

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub stage: Stage,
    pub focus: Focus,
    pub on_focus: Callback<Focus>,
}

#[component]
pub fn CardEditor(props: &EditorProps) -> Html {
    let EditorProps { stage, focus, on_focus } = props;
    let focus = *focus;
    let draft = use_state(|| None);
    let tools_node = use_node_ref();
    use_effect_with((focus.is_open, tools_node.clone()), |(_, tools)| {
        if let Some(tools) = tools.cast::<web_sys::Element>()
            && let Ok(Some(tab)) = tools.query_selector("[aria-selected=true]")
        {
            crate::browser::focus(&tab);
        }
    });
    if !focus.is_open {
        return Html::default();
    }
    let tools = html! {
        <div ref={tools_node} class="card-editor-tools">
            <Tabs label="Part of the card" tabs={TABS.map(|(_, title)| title.into()).to_vec()}
                selected={focus.tab as usize}
                on_select={on_focus.reform(move |index: usize| Focus { tab: TABS[index].0, ..focus })} />
            <IconButton icon={IconName::Close} label="Close the editor"
                onclick={on_focus.reform(move |_| Focus { is_open: false, ..focus })} />
        </div>
    };
    let form = |lock: &str, fields: Html| {
        html! {
            <fieldset class="column card-form" disabled={stage.is_locked(lock)}>
                if stage.is_locked(lock) {
                    <p class="callout tone-muted">{"The lesson has locked this part."}</p>
                }
                {fields}
            </fieldset>
        }
    };
    let body = match focus.tab {
        Tab::Automaton => form("automaton", states::form(props)),
        Tab::Files => form("files", files::form(props)),
        Tab::Pin => form("pin", pin::form(stage)),
        Tab::Text => text::view(stage, &draft),
    };
    html! {
        <Pane id="editor" title="Card" class="card-editor" flush={focus.tab == Tab::Text} {tools}>
            {body}
        </Pane>
    }
}

/// Makes the change if it leaves the card whole. A run of changes to one `field` is undone as one.
fn try_edit(
    stage: &Stage,
    field: Option<&'static str>,
    change: impl FnOnce(&mut CardSetup) -> Result<()>,
) -> Result<()> {
    let mut setup = stage.setup().clone();
    change(&mut setup)?;
    setup.card()?;
    match field {
        Some(field) => stage.type_in(field, |scenario| scenario.setup = setup),
        None => stage.edit(|scenario| scenario.setup = setup),
    }
    Ok(())
}

/// For a control that has no place of its own to show a fault.
fn editing<T>(stage: &Stage, change: impl Fn(&mut CardSetup, T) -> Result<()> + 'static) -> Callback<T> {
    stage.callback(move |stage, value| {
        if let Err(fault) = try_edit(stage, None, |setup| change(setup, value)) {
            stage.report(fault);
        }
    })
}
