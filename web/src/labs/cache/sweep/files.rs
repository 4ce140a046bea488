//! The files of a sweep, each of which can be removed.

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
            if is_own {
                <p class="caption">{"Files"}</p>
                <ul aria-label="Files of the sweep">{for names.iter().map(row)}</ul>
                <p class="muted">{"Open or drop more CAP files to add them."}</p>
            } else {
                <p class="muted">{"To sweep your own CAP files, open or drop them."}</p>
            }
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
