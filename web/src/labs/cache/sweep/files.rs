//! The files of a sweep, and the ways to add and remove them.

use crate::labs::cache::CacheStage;
use crate::shell::prelude::*;

pub fn file_list(stage: &CacheStage) -> Html {
    let names = stage.setup().cap_files();
    let is_own = names.iter().any(|name| stage.scenario.attachments.get(name).is_some());
    let row = |name: &&str| {
        let removed = (*name).to_owned();
        let onclick = stage.callback(move |stage, _| remove(stage, &removed));
        html! {
            <li key={*name}>
                <span>{*name}</span>
                <IconButton icon={IconName::Close} label={format!("Remove {name}")} disabled={names.len() == 1}
                    {onclick} />
            </li>
        }
    };
    html! {
        <div class="sweep-files">
            <div class="row">
                if is_own { <span class="field-label">{cardlab_core::text::count(names.len(), "file")}</span> }
                <FileButton class="small" label={if is_own { "Add files" } else { "Use your own files" }}
                    on_open={stage.callback(|stage, files| stage.open_files(files))} />
            </div>
            if is_own { <ul aria-label="Files of the sweep">{for names.iter().map(row)}</ul> }
        </div>
    }
}

fn remove(stage: &CacheStage, name: &str) {
    let mut smaller = (*stage.scenario).clone();
    match smaller.remove_file(name) {
        Ok(()) => stage.edit(|scenario| *scenario = smaller),
        Err(diagnostic) => stage.report(diagnostic),
    }
}
