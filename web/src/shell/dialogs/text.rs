//! The scenario file, to be read and changed as text.

use std::cell::RefCell;

use cardlab_core::Diagnostic;
use cardlab_core::scenario::{Attachments, Lab, Link, Scenario, Target, lab_of};

use crate::editor::{Editor, Syntax};
use crate::shell::keeping::{Moment, Work};
use crate::shell::prelude::*;
use crate::shell::{Command, Controls};

thread_local! {
    /// A text and what it was changed to, so that closing the dialog by mistake loses nothing.
    static DRAFT: RefCell<Option<(AttrValue, AttrValue)>> = const { RefCell::new(None) };
}

#[derive(Properties)]
pub struct ScenarioTextProps<P: Page> {
    pub controls: Rc<Controls<P>>,
    /// A text that could not be opened. Once it is mended, it opens as new work.
    pub refused: Option<Rc<str>>,
}

impl<P: Page> PartialEq for ScenarioTextProps<P> {
    fn eq(&self, other: &Self) -> bool {
        self.refused == other.refused
    }
}

#[component]
pub fn ScenarioText<P: Page>(ScenarioTextProps { controls, refused }: &ScenarioTextProps<P>) -> Html {
    let current = controls.latest();
    // The files stay out of the text, where they would be pages of base64.
    let files = if refused.is_some() { Attachments::default() } else { current.attachments.clone() };
    let original = use_memo((), |()| match refused {
        Some(text) => AttrValue::from(text.clone()),
        None => Scenario { attachments: Attachments::default(), ..(*current).clone() }.to_toml().into(),
    });
    let text = use_state(|| {
        let draft = DRAFT.with_borrow(Option::clone).filter(|(began_as, _)| *began_as == *original);
        draft.map_or_else(|| (*original).clone(), |(_, text)| text)
    });
    let on_change = use_callback((original.clone(), text.setter()), |changed: String, (original, text)| {
        let changed = AttrValue::from(changed);
        DRAFT.set(Some(((**original).clone(), changed.clone())));
        text.set(changed);
    });
    let reading = use_memo((*text).clone(), |text| read::<P>(text, &files));
    let fault = reading.as_ref().as_ref().err().cloned();
    let apply = {
        let (reading, text, is_new) = (reading.clone(), (*text).clone(), refused.is_some());
        controls.callback(move |controls, _| {
            DRAFT.take();
            controls.run(Command::Show(None));
            match (*reading).clone() {
                Ok(Some(scenario)) if is_new => {
                    controls.open(Moment { work: Work::new(scenario).edited(), step: 0 })
                }
                Ok(Some(scenario)) => controls.edit(scenario, None, None),
                Ok(None) => controls.run(Command::Go(Link::to(Target::Text(text.to_string())).fragment())),
                Err(_) => {}
            }
        })
    };
    let is_unchanged = *text == *original;
    html! {
        <>
            <div class="scenario-text">
                <Editor label="Scenario" value={(*text).clone()} syntax={&Syntax::TOML} diagnostics={Vec::from_iter(fault.clone())}
                    on_change={&on_change} />
            </div>
            <div aria-live="polite">if let Some(diagnostic) = fault.clone() { <DiagnosticView {diagnostic} /> }</div>
            <div class="row">
                <a href="docs/scenarios.html" target="_blank" rel="noopener">{"What the keys mean"}</a>
                <span class="spacer" />
                <button type="button" disabled={is_unchanged}
                    onclick={on_change.reform(move |_| original.to_string())}>{"Revert"}</button>
                <button type="button" class="primary" disabled={fault.is_some()} onclick={apply}>{"Apply"}</button>
            </div>
        </>
    }
}

/// `None` is a scenario of another lab, which only that lab can judge.
fn read<P: Page>(text: &str, files: &Attachments) -> Result<Option<Scenario<P::Lab>>, Diagnostic> {
    if lab_of(text).is_ok_and(|lab| lab != P::Lab::ID) {
        return Ok(None);
    }
    let mut scenario = Scenario::<P::Lab>::parse(text)?;
    for name in scenario.unattached_files() {
        if let Some(bytes) = files.get(&name) {
            scenario.attachments.insert(name, bytes);
        }
    }
    P::Lab::trace(&scenario, None).map_err(|fault| fault.placed_in(text))?;
    Ok(Some(scenario))
}
