//! What the More menu brings up.

mod embed;
mod keyboard;
mod recent;
mod table;
mod text;

use self::embed::Embed;
use self::recent::Recent;
use self::table::TraceTable;
use self::text::ScenarioText;
use super::keeping::Work;
use super::{Command, Controls};
use crate::shell::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub enum Panel {
    Keys,
    Recent,
    Embed,
    Table,
    /// The scenario on screen as text, or else this text, which could not be opened.
    Text(Option<Rc<str>>),
}

#[derive(Properties)]
pub struct DialogsProps<P: Page> {
    pub panel: Panel,
    pub controls: Rc<Controls<P>>,
    pub work: Work<P::Lab>,
    pub trace: Option<Shared<Traced<P>>>,
    pub timeline: Shared<Timeline>,
    pub step: usize,
    pub run: Callback<Command>,
}

impl<P: Page> PartialEq for DialogsProps<P> {
    fn eq(&self, other: &Self) -> bool {
        self.panel == other.panel && self.work == other.work && self.step == other.step
    }
}

#[component]
pub fn Dialogs<P: Page>(props: &DialogsProps<P>) -> Html {
    let DialogsProps { panel, controls, work, trace, timeline, step, run } = props;
    let title = AttrValue::from(work.scenario.title.clone());
    let (heading, content) = match panel {
        Panel::Keys => ("Keyboard", keyboard::keys(timeline)),
        Panel::Recent => ("Recent work", html! { <Recent current={&work.id} {run} /> }),
        Panel::Embed => {
            ("Embed in a page", html! { <Embed fragment={work.full_link()} step={*step} {title} /> })
        }
        Panel::Table => {
            let trace = trace.clone();
            let cells = Callback::from(move |step| {
                trace
                    .iter()
                    .flat_map(|trace| P::row(trace, step).into_iter().chain([trace.sentence(step)]))
                    .collect()
            });
            let last_step = controls.state().reach();
            let table = html! { <TraceTable columns={P::COLUMNS} {cells} {last_step} {title} /> };
            ("Export the trace as a table", table)
        }
        Panel::Text(refused) => {
            ("The scenario as text", html! { <ScenarioText<P> {controls} refused={refused.clone()} /> })
        }
    };
    html! {
        <Dialog key={heading} title={heading} wide={matches!(panel, Panel::Table | Panel::Text(_))}
            on_close={run.reform(|()| Command::Show(None))}>{content}</Dialog>
    }
}
