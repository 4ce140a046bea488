//! Long work, off the page's thread.
//!
//! The page's module is also its worker: the page starts a second instance of it for each job, and ends
//! that instance to cancel. So a job needs no checks for cancellation, and a crash takes nothing with it.

mod bytes;
mod handle;
mod message;

use std::cell::Cell;
use std::marker::PhantomData;

use gloo::events::EventListener;
use js_sys::Date;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub use self::bytes::Bytes;
pub use self::handle::{JobHandle, JobState, use_job};
use self::message::{Message, to_value};

/// The page hears of a job's progress at most this often.
const PROGRESS_MS: f64 = 50.0;

/// Work for the worker, with all its input.
pub trait Job: 'static {
    /// A result, or one part of it.
    type Item: Serialize + DeserializeOwned + Clone;

    /// The job as the worker gets it: a variant of the enum that [`serve`] reads.
    fn into_request(self) -> impl Serialize;

    /// Does the work, in the worker.
    fn run(self, out: &Reporter<Self::Item>);
}

/// Whether this instance of the module runs in a worker, and not in a page.
pub fn is_this_a_worker() -> bool {
    js_sys::global().is_instance_of::<DedicatedWorkerGlobalScope>()
}

/// Waits for the page's one request, and gives it to `run`.
pub fn serve<Request: DeserializeOwned + 'static>(run: fn(Request)) {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        post(&Message::Crashed(panic.to_string()));
    }));
    let waiting =
        EventListener::once(&scope(), "message", move |event| {
            match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()) {
                Ok(request) => {
                    run(request);
                    post(&Message::Done);
                }
                Err(error) => post(&Message::Crashed(error.to_string())),
            }
        });
    waiting.forget();
    post(&Message::Ready);
}

/// How a running job talks to the page.
pub struct Reporter<Item> {
    last_progress_ms: Cell<f64>,
    item: PhantomData<Item>,
}

impl<Item: Serialize> Reporter<Item> {
    pub fn new() -> Self {
        Self { last_progress_ms: Cell::new(0.0), item: PhantomData }
    }

    /// May be called as often as is convenient.
    pub fn progress(&self, done: usize, total: usize) {
        let now = Date::now();
        if (now - self.last_progress_ms.get()).abs() >= PROGRESS_MS {
            self.last_progress_ms.set(now);
            post(&Message::Progress { done, total });
        }
    }

    pub fn send(&self, item: &Item) {
        post(&to_value(item).map_or_else(Message::Crashed, Message::Item));
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &Message) {
    if let Ok(message) = to_value(message) {
        _ = scope().post_message(&message);
    }
}
