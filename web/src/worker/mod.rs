//! Long work, off the page's thread.
//!
//! A lab's module is also its worker: the page starts a second instance of it for each job, and ends
//! that instance to cancel. So a job needs no checks for cancellation, and a crash takes nothing with it.

mod handle;

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

pub use handle::{JobHandle, JobState, use_job};
use js_sys::{Array, Date, Reflect};
use serde::de::{DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::DedicatedWorkerGlobalScope;

/// Work for the worker, with all its input.
pub trait Job: Serialize + DeserializeOwned + 'static {
    /// Tells it from the lab's other jobs.
    const NAME: &'static str;
    /// A result, or one part of it.
    type Item: Serialize + DeserializeOwned + Clone;

    fn run(self, out: &Reporter<Self::Item>);
}

/// In a worker that was started for a `J`, does it and gives `true`. A lab's `main` calls this first.
pub fn serve<J: Job>() -> bool {
    let order = Reflect::get(&js_sys::global(), &"cardlabJob".into()).unwrap_or_default();
    let Some(order) = order.dyn_ref::<Array>().filter(|order| order.get(0) == J::NAME) else {
        return false;
    };
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        post(&["crash".into(), panic.to_string().into()]);
    }));
    match serde_wasm_bindgen::from_value::<J>(order.get(1)) {
        Ok(job) => {
            job.run(&Reporter { last_progress_ms: Cell::new(0.0), item: PhantomData });
            post(&["done".into()]);
        }
        Err(error) => post(&["crash".into(), error.to_string().into()]),
    }
    true
}

/// How a running job talks to the page.
pub struct Reporter<Item> {
    last_progress_ms: Cell<f64>,
    item: PhantomData<Item>,
}

impl<Item: Serialize> Reporter<Item> {
    /// May be called as often as is convenient: the page hears of it 20 times a second.
    pub fn progress(&self, done: usize, total: usize) {
        let now = Date::now();
        if (now - self.last_progress_ms.get()).abs() >= 50.0 {
            self.last_progress_ms.set(now);
            post(&["progress".into(), done.into(), total.into()]);
        }
    }

    pub fn send(&self, item: &Item) {
        match to_value(item) {
            Ok(item) => post(&["item".into(), item]),
            Err(error) => post(&["crash".into(), error.into()]),
        }
    }
}

fn post(message: &[JsValue]) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    _ = scope.post_message(&message.iter().collect::<Array>());
}

fn to_value(value: &impl Serialize) -> Result<JsValue, String> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    value.serialize(&serializer).map_err(|error| error.to_string())
}

/// A file's bytes in a job or an item. They travel as one block, where a `Vec<u8>` goes number by number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bytes(pub Arc<[u8]>);

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_byte_buf(BytesVisitor)
    }
}

struct BytesVisitor;

impl Visitor<'_> for BytesVisitor {
    type Value = Bytes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("bytes")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Bytes, E> {
        Ok(Bytes(bytes.into()))
    }
}
