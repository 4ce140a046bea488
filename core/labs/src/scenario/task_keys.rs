//! A question's task as plain keys, for files and for the author's form.

use cardlab_base::{Place, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::{Question, from_toml, to_toml};

impl<T: Serialize> Question<T> {
    /// The task's `kind`, and its own keys.
    pub fn task_keys(&self) -> (String, Map<String, Value>) {
        match serde_json::to_value(&self.task) {
            Ok(Value::String(kind)) => (kind, Map::new()),
            Ok(Value::Object(variant)) => match variant.into_iter().next() {
                Some((kind, Value::Object(mut keys))) => {
                    keys.retain(|_, value| !value.is_null());
                    (kind, keys)
                }
                _ => Default::default(),
            },
            _ => Default::default(),
        }
    }

    /// The task's own keys, each with its value as an author types it.
    pub fn task_fields(&self) -> Vec<(String, String)> {
        let typed = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let field = |(key, value): (String, Value)| match value {
            Value::Array(items) => (key, items.iter().map(typed).collect::<Vec<_>>().join(", ")),
            value => (key, typed(&value)),
        };
        self.task_keys().1.into_iter().map(field).collect()
    }

    /// The task with one of its [`fields`](Self::task_fields) typed anew.
    pub fn task_with(&self, key: &str, typed: &str) -> Result<T>
    where
        T: DeserializeOwned,
    {
        let (kind, mut keys) = self.task_keys();
        let value = match keys.get(key) {
            Some(Value::Array(_)) => {
                typed.split(',').map(str::trim).filter(|item| !item.is_empty()).collect()
            }
            _ => typed.into(),
        };
        keys.extend([(key.to_owned(), value), ("kind".to_owned(), kind.into())]);
        from_toml(&to_toml(&keys)).map_err(|error| error.at(Place::Whole))
    }
}
