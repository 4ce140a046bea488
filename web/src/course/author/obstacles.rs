//! What keeps a student from answering a question, shown to its author with the mend.

use cardlab_core::scenario::{Lab, Obstacle, Remedy};

use crate::course::LabHandle;
use crate::prelude::*;

pub fn obstacle<L: Lab>(lab_handle: &LabHandle<L>, obstacle: &Obstacle) -> Html {
    let mend = |remedy: Remedy| {
        let label = match remedy {
            Remedy::Show(pane) => format!("Show “{}”", pane.title),
            Remedy::Unlock(_) => "Unlock it".to_owned(),
            Remedy::Move { from, to } => format!("Move question {} before {}", from + 1, to + 1),
        };
        let onclick = lab_handle.rewrite(move |lesson, _| lesson.apply(remedy));
        html! { <button class="small" {onclick}>{label}</button> }
    };
    html! {
        <DiagnosticView diagnostic={obstacle.fault.diagnostic.clone()}>{obstacle.remedy.map(mend)}</DiagnosticView>
    }
}

pub fn all<L: Lab>(lab_handle: &LabHandle<L>, obstacles: &[Obstacle]) -> Html {
    obstacles.iter().map(|each| obstacle(lab_handle, each)).collect()
}
