//! The author's list of notes.

use cardlab_core::limits;
use cardlab_core::scenario::{Lab, Note};

use super::{ListProps, ProseField};
use crate::course::find;
use crate::prelude::*;

#[component]
pub fn Notes<L: Lab>(props: &ListProps<L>) -> Html {
    let lab_handle = &props.lab_handle;
    let (notes, step) = (&lab_handle.scenario.notes, lab_handle.step);
    let panes: Vec<AttrValue> =
        ["None"].into_iter().chain(L::PANES.iter().map(|pane| pane.title)).map(Into::into).collect();
    let card = |(index, note): (usize, &Note)| {
        let pinned = note.step;
        let selected =
            L::PANES.iter().position(|pane| Some(pane.id) == note.pane.as_deref()).map_or(0, |at| at + 1);
        let point = lab_handle.rewrite(move |lesson, choice: usize| {
            lesson.notes[index].pane = choice.checked_sub(1).map(|at| L::PANES[at].id.to_owned());
        });
        let pin = lab_handle.rewrite(move |lesson, _| lesson.notes[index].step = step);
        html! {
            <fieldset class="card" aria-label={format!("Note {}", index + 1)}>
                <div class="card-head">
                    <strong>{format!("At step {pinned}")}</strong>
                    if pinned != step {
                        <button class="small quiet" onclick={lab_handle.on_seek.reform(move |_| pinned)}>
                            {"Go there"}
                        </button>
                        <button class="small quiet" onclick={pin}>{format!("Move to {step}")}</button>
                    }
                    <IconButton icon={IconName::Trash} label="Remove the note"
                        onclick={lab_handle.rewrite(move |lesson, _| _ = lesson.notes.remove(index))} />
                </div>
                if pinned > lab_handle.last_step {
                    <p class="callout tone-warn">
                        {format!("The timeline now ends at step {}.", lab_handle.last_step)}
                    </p>
                }
                <ProseField label="Text, in Markdown" rows=4 value={note.text.clone()}
                    on_change={lab_handle.rewrite(move |lesson, text| lesson.notes[index].text = text)} />
                <Select label="Points at" options={panes.clone()} {selected} on_change={point} />
            </fieldset>
        }
    };
    let added = use_mut_ref(|| None::<usize>);
    use_effect_with(notes.len(), {
        let added = added.clone();
        move |_| {
            if let Some(number) = added.take()
                && let Some(text) = find(&format!("[aria-label='Note {number}'] textarea"))
            {
                crate::browser::focus(&text);
            }
        }
    });
    let add = lab_handle.rewrite(move |lesson, _| {
        let after = lesson.notes.iter().rposition(|note| note.step <= step).map_or(0, |index| index + 1);
        lesson.notes.insert(after, Note { step, ..Note::default() });
        added.replace(Some(after + 1));
    });
    html! {
        <>
            <button onclick={add} disabled={notes.len() >= limits::LESSON_ITEMS}>
                <Icon name={IconName::Plus} />{format!("Add a note at step {step}")}
            </button>
            if notes.is_empty() {
                <p class="muted">
                    {"Move the timeline to a moment that is worth a remark, and pin a note to it."}
                </p>
            }
            <>{for notes.iter().enumerate().map(card)}</>
        </>
    }
}
