//! Texts that are too large for local storage, in IndexedDB.

use gloo::utils::window;
use js_sys::Promise;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const DATABASE: &str = "cardlab";
const VERSION: u32 = 1;
const STORE: &str = "texts";

pub async fn get(key: &str) -> Option<String> {
    transact(|store| store.get(&key.into())).await.ok()?.as_string()
}

/// Whether the text was stored.
pub async fn put(key: &str, text: &str) -> bool {
    transact(|store| store.put_with_key(&text.into(), &key.into())).await.is_ok()
}

pub async fn delete(key: &str) {
    _ = transact(|store| store.delete(&key.into())).await;
}

/// Waits for the whole transaction, since a full disk shows only when it is committed.
async fn transact(
    ask: impl FnOnce(&IdbObjectStore) -> Result<IdbRequest, JsValue>,
) -> Result<JsValue, JsValue> {
    let database = open().await?;
    let transaction = database.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite)?;
    let request = ask(&transaction.object_store(STORE)?)?;
    database.close();
    let committed = Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    });
    JsFuture::from(committed).await?;
    request.result()
}

async fn open() -> Result<IdbDatabase, JsValue> {
    let request = window().indexed_db()?.ok_or(JsValue::NULL)?.open_with_u32(DATABASE, VERSION)?;
    let create_store = Closure::<dyn Fn()>::new({
        let request = request.clone();
        move || {
            if let Ok(database) = request.result() {
                _ = database.unchecked_into::<IdbDatabase>().create_object_store(STORE);
            }
        }
    });
    request.set_onupgradeneeded(Some(create_store.as_ref().unchecked_ref()));
    let opened = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(opened).await?;
    Ok(request.result()?.unchecked_into())
}
