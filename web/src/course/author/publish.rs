//! Getting a lesson to a class.

use cardlab_core::scenario::{Lab, Link, Obstacle, Target};

use super::obstacles;
use crate::address::address;
use crate::course::handover::{Handover, download_button};
use crate::course::{LabHandle, set_with};
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PublishProps<L: Lab> {
    pub lab_handle: LabHandle<L>,
    pub obstacles: Rc<Vec<Obstacle>>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Publish<L: Lab>(props: &PublishProps<L>) -> Html {
    let lab_handle = &props.lab_handle;
    let scenario = &Shared::from(use_memo(lab_handle.scenario.clone(), |_| lab_handle.draft()));
    let unaskable = use_memo(scenario.clone(), |scenario| {
        let mut faults = Vec::new();
        for (index, question) in scenario.questions.iter().enumerate() {
            if let Err(diagnostic) = question.pose(scenario, "") {
                let heading = format!("Question {} cannot be asked.", index + 1);
                faults.push(html! { <DiagnosticView {diagnostic} {heading} /> });
            }
        }
        faults
    });
    let tab = use_state(|| 0);
    let path = use_state(|| format!("lessons/{}.toml", file_stem(&scenario.title)));
    let on_select = set_with(&tab, |selected| selected);
    let on_change = set_with(&path, |typed| typed);
    let short = address(
        &Link { lab: Some(L::NAME.to_owned()), ..Link::to(Target::File(path.trim().to_owned())) }.fragment(),
    );
    let tabs: Vec<AttrValue> = vec!["Link or file".into(), "Short link".into()];
    if !unaskable.is_empty() || !props.obstacles.is_empty() {
        return html! {
            <Dialog title="Publish the lesson" on_close={&props.on_close}>
                <p>{"Students could not finish this lesson. Mend it, and its link appears here."}</p>
                <>{for unaskable.iter().cloned()}</>
                {obstacles::all(lab_handle, &props.obstacles)}
            </Dialog>
        };
    }
    html! {
        <Dialog title="Publish the lesson" on_close={&props.on_close}>
            <Tabs label="Way to publish" {tabs} selected={*tab} {on_select} />
            if *tab == 0 {
                <p>
                    {rich_text(
                        "The link holds the whole lesson. Keep the file too: `cardlab grade` marks \
                         submissions against it."
                    )}
                </p>
                <Handover<L> scenario={scenario.clone()} name={scenario.title.clone()} with_qr_code=true />
            } else {
                <p>
                    {"If you host this site, put the file in its folder. The link then stays the same \
                      when you revise the lesson."}
                </p>
                <div class="handover">
                    <TextField label="Path of the file" mono=true value={(*path).clone()} {on_change} />
                    <CopyField label="Short link" text={short.clone()} />
                    {download_button(scenario, path.trim().rsplit('/').next().unwrap_or_default().to_owned())}
                    <QrCode text={short} />
                </div>
            }
        </Dialog>
    }
}
