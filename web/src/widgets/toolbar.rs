//! Lets a control stand beside the verdict, although its state belongs to the panes.

use gloo::utils::document;
use yew::prelude::*;

/// The id of the element that the frame keeps for such controls.
pub const TOOLBAR_ID: &str = "pane-controls";

#[derive(Properties, PartialEq)]
pub struct InToolbarProps {
    pub children: Html,
}

#[component]
pub fn InToolbar(props: &InToolbarProps) -> Html {
    // At the first drawing the frame may not be in the document yet.
    let host = use_state_eq(|| None);
    use_effect({
        let host = host.setter();
        move || host.set(document().get_element_by_id(TOOLBAR_ID))
    });
    (*host).clone().map(|host| create_portal(props.children.clone(), host)).unwrap_or_default()
}
