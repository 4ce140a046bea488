//! Hooks that carry a value from one drawing of a component to the next.

use yew::prelude::*;

/// What `value` was when the component was last drawn, if it has changed since.
#[hook]
pub fn use_former<T: PartialEq + Clone + 'static>(value: T) -> Option<T> {
    let last = use_mut_ref(|| value.clone());
    let former = last.replace(value.clone());
    if former == value { None } else { Some(former) }
}

/// A callback that calls the latest `callback`, and stays equal to itself while the owner makes a new one
/// at each step. A component that is given it is therefore not drawn again on its account.
#[hook]
pub fn use_steady<T: 'static>(callback: Callback<T>) -> Callback<T> {
    let latest = use_mut_ref(|| callback.clone());
    latest.replace(callback);
    use_callback((), move |value, ()| {
        // The call may draw the owner again, which must not find the cell borrowed.
        let callback = latest.borrow().clone();
        callback.emit(value);
    })
}
