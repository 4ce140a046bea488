//! A student's progress, kept in the browser.

use cardlab_core::scenario::Progress;
use gloo::events::EventListener;
use gloo::utils::window;

use crate::prelude::*;

const KEY: &str = "cardlab.progress";

/// The progress, and the way to change it.
#[derive(Clone, PartialEq)]
pub struct Store(UseReducerHandle<State>);

#[derive(Clone, PartialEq)]
struct State {
    progress: Progress,
    /// False in an author's preview.
    is_kept: bool,
    is_unsaved: bool,
}

impl Reducible for State {
    type Action = Box<dyn FnOnce(&mut Progress)>;

    fn reduce(self: Rc<Self>, change: Self::Action) -> Rc<Self> {
        // Another tab may have saved since. What a later release saved is left alone.
        let stored = if self.is_kept { stored() } else { Ok(None) };
        let mut progress = match &stored {
            Ok(Some(stored)) if !self.is_unsaved => stored.clone(),
            _ => self.progress.clone(),
        };
        let before = progress.clone();
        change(&mut progress);
        let is_unsaved = if progress == before {
            self.is_unsaved
        } else if !self.is_kept {
            false
        } else if stored.is_err() {
            true
        } else {
            save(&progress).is_none()
        };
        Rc::new(Self { progress, is_unsaved, is_kept: self.is_kept })
    }
}

impl Store {
    pub fn progress(&self) -> &Progress {
        &self.0.progress
    }

    pub fn update(&self, change: impl FnOnce(&mut Progress) + 'static) {
        self.0.dispatch(Box::new(change));
    }

    pub fn is_kept(&self) -> bool {
        self.0.is_kept
    }

    /// A warning, if the browser would not take the last change.
    pub fn warning(&self) -> Html {
        html! {
            if self.0.is_unsaved {
                <p class="callout tone-warn">
                    {"This browser is not keeping your progress. Export it from Lessons before you leave."}
                </p>
            }
        }
    }
}

#[hook]
pub fn use_progress(is_kept: bool) -> Store {
    let store = Store(use_reducer_eq(|| {
        let progress = if is_kept { stored_progress() } else { Progress::default() };
        State { progress, is_kept, is_unsaved: false }
    }));
    let dispatcher = store.0.dispatcher();
    use_effect_with((), move |()| {
        let other_tabs =
            EventListener::new(&window(), "storage", move |_| dispatcher.dispatch(Box::new(|_| {})));
        || drop(other_tabs)
    });
    store
}

/// The progress that this browser has kept, which is none if it cannot be read.
pub fn stored_progress() -> Progress {
    stored().ok().flatten().unwrap_or_default()
}

/// `None` if the browser would not take it.
fn save(progress: &Progress) -> Option<()> {
    local_storage()?.set_item(KEY, &progress.to_json()).ok()
}

fn stored() -> cardlab_core::Result<Option<Progress>> {
    let text = local_storage().and_then(|storage| storage.get_item(KEY).ok()?);
    text.map(|text| Progress::read(text.as_bytes())).transpose()
}
