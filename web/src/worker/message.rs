//! What a worker tells the page. In the other direction goes one message, the job itself.

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

#[derive(Serialize, Deserialize)]
pub(super) enum Message {
    /// The worker has started, and waits for its job.
    Ready,
    Progress {
        done: usize,
        total: usize,
    },
    /// One of the job's items. It stays a JavaScript value until the page asks for it by its type.
    Item(#[serde(with = "serde_wasm_bindgen::preserve")] JsValue),
    Done,
    /// The job has stopped, for this cause.
    Crashed(String),
}

pub(super) fn to_value(value: &impl Serialize) -> Result<JsValue, String> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    value.serialize(&serializer).map_err(|error| error.to_string())
}
