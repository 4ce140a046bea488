//! The controls beside the verdict.

use cardlab_core::labs::cache::{Screen, report};
use cardlab_core::memory::accesses::{self, Form};

use super::settings::SettingsDialog;
use super::{CacheStage, Props};
use crate::shell::prelude::*;

type FileMaker = Box<dyn Fn(&CacheStage) -> Vec<u8>>;

#[component]
pub fn Toolbar(Props { stage }: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let set_open = |open: bool| {
        let is_open = is_open.setter();
        Callback::from(move |()| is_open.set(open))
    };
    let (setup, is_race) = (stage.setup(), !stage.trace.is_sweep());
    let show = stage.callback(|stage, tab: usize| stage.edit_at(0, |it| it.setup.show = Screen::ALL[tab]));
    html! {
        <>
            <button type="button" class="quiet" aria-haspopup="dialog"
                onclick={set_open(true).reform(|_| ())}>
                {"Settings"}
            </button>
            if is_race { {exports(stage)} }
            if !is_race || !setup.is_trace() && stage.scenario.view.shows("curves") {
                <Tabs label="View" tabs={vec!["Race".into(), "Sweep".into()]} selected={setup.show as usize}
                    on_select={show} />
            }
            if *is_open { <SettingsDialog {stage} on_close={set_open(false)} /> }
        </>
    }
}

fn exports(stage: &CacheStage) -> Html {
    let save = |ending: &'static str, mime: &'static str, bytes: FileMaker| {
        stage.callback(move |stage, ()| {
            download(
                &format!("{}.{ending}", file_stem(stage.trace.race.workload.name())),
                mime,
                &bytes(stage),
            );
        })
    };
    let trace = |(form, label): (Form, &'static str)| {
        let bytes = move |stage: &CacheStage| {
            let race = &stage.trace.race;
            accesses::write(&race.workload.requests(&race.leader().settings), form)
        };
        let ending = if form == Form::Csv { "trace.csv" } else { form.extension() };
        html! {
            <MenuItem {label} detail={form.summary()}
                onclick={save(ending, "application/octet-stream", Box::new(bytes))} />
        }
    };
    let json = |stage: &CacheStage| format!("{:#}\n", report::json(&stage.trace.race)).into_bytes();
    let forms = [
        (Form::Text, "Trace as text"),
        (Form::Csv, "Trace as CSV"),
        (Form::OracleGeneral, "Trace as oracleGeneral"),
    ];
    html! {
        <Menu label="Export">
            <MenuItem label="Results as CSV" detail="A row for each policy, with all its parameters."
                onclick={save("csv", "text/csv", Box::new(|stage| report::csv(&stage.trace.race)))} />
            <MenuItem label="Results as JSON"
                onclick={save("json", "application/json", Box::new(json))} />
            {for forms.into_iter().map(trace)}
        </Menu>
    }
}
