//! How far a change has come through the installer's stages, and what can be asked for next.

use cardlab_models::contract::{Applet, Stage, Verb};

use super::{ChangeTrace, History, Moment};

/// What has become of a stage that a change has reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StageProgress {
    /// The change is in this stage now.
    Running,
    /// The stage found nothing wrong.
    Passed,
    /// The stage had nothing to check, as the verifier has not for an applet without code.
    Skipped,
    /// The change ended here.
    Refused,
}

impl ChangeTrace {
    /// What has become of `stage` by `moment`. `None` if the change has not reached it.
    pub fn progress_at(&self, moment: Moment, stage: Stage) -> Option<StageProgress> {
        let current = self.stage_at(moment);
        if stage > current {
            None
        } else if stage == current && moment != Moment::Outcome {
            Some(StageProgress::Running)
        } else if stage == current && !self.is_accepted() {
            Some(StageProgress::Refused)
        } else if self.moments.iter().any(|&moment| self.stage_at(moment) == stage) {
            Some(StageProgress::Passed)
        } else {
            Some(StageProgress::Skipped)
        }
    }
}

impl History {
    /// The request that suits an applet at this step: to install what is absent, to remove what is there,
    /// and to update from another version.
    pub fn natural_verb(&self, step: usize, applet: &Applet) -> Verb {
        match self.installed_at(step, applet.aid) {
            None => Verb::Install,
            Some(installed) if installed.name == applet.name => Verb::Remove,
            Some(_) => Verb::Update,
        }
    }
}
