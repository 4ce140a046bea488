//! The student's name, which picks their variants and goes on what they hand in.

use cardlab_core::scenario::Seed;
use web_sys::HtmlInputElement;

use super::exercise::ANSWER_FORM;
use super::store::Store;
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct StudentNameProps {
    pub store: Store,
    /// Whether it stands in the place of a question, so that the button of the footer sends it.
    #[prop_or_default]
    pub is_the_page: bool,
}

/// Takes effect on Enter, since each change picks other variants. A name that is there already also changes
/// when the field is left.
#[component]
pub fn StudentName(StudentNameProps { store, is_the_page }: &StudentNameProps) -> Html {
    let field = use_node_ref();
    // What is typed outlasts a step of the timeline, which draws the lesson again.
    let draft = use_state(|| None::<String>);
    let is_refused = use_state_eq(|| false);
    let take = Callback::from({
        let (store, field, draft, is_refused) =
            (store.clone(), field.clone(), draft.setter(), is_refused.setter());
        move |()| {
            let name = field.cast::<HtmlInputElement>().map(|field| field.value()).unwrap_or_default();
            is_refused.set(!Seed::is_name(&name));
            if Seed::is_name(&name) {
                draft.set(None);
                store.update(move |progress| progress.rename(&name));
            }
        }
    });
    let value = (*draft).clone().unwrap_or_else(|| store.progress().student.clone());
    let oninput = move |event: InputEvent| {
        draft.set(Some(event.target_unchecked_into::<HtmlInputElement>().value()));
    };
    let onsubmit = take.reform(|event: SubmitEvent| event.prevent_default());
    // The page would change under a click on its own button, if leaving the field were enough there.
    let onchange = if *is_the_page { None } else { Some(take.reform(|_: Event| ())) };
    html! {
        <form id={is_the_page.then_some(ANSWER_FORM)} class="student-name" {onsubmit}>
            <label>
                <span class="field-label">{"Your name or student number"}</span>
                <input ref={field} type="text" maxlength="100" autocomplete="off" {value} {oninput} {onchange}
                    aria-invalid={aria(*is_refused)} />
            </label>
            if *is_refused {
                <p class="field-error" role="alert">{"Type a name with at least one letter or digit."}</p>
            }
        </form>
    }
}
