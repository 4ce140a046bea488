//! One state of the automaton as a form.

use cardlab_core::os::{Automaton, Operation, StateId, Transition};

use super::field::checked_field;
use super::{EditorProps, Focus, editing};
use crate::labs::card::{Stage, links};
use crate::shell::prelude::*;

pub fn form(EditorProps { stage, focus, on_focus }: &EditorProps) -> Html {
    let (automaton, focus) = (&stage.trace.card().automaton, *focus);
    let state = automaton.states().take(focus.state + 1).last().unwrap_or(automaton.initial);
    let names: Vec<AttrValue> =
        automaton.states().map(|state| automaton.name(state).to_owned().into()).collect();
    let (name, states) = (names[state.index()].clone(), names.len());

    let show = on_focus.reform(move |state| Focus { state, ..focus });
    let add = editing(stage, {
        let show = show.clone();
        move |setup, _| {
            setup.add_state();
            show.emit(states);
            Ok(())
        }
    });
    let (removed, renamed) = (name.clone(), name.clone());
    let remove = editing(stage, move |setup, _| {
        setup.remove_state(&removed);
        Ok(())
    });
    let make_initial = changing(stage, move |automaton, _| automaton.initial = state);
    html! {
        <>
            <div class="card-picker">
                <Select label="State" options={names.clone()} selected={state.index()} on_change={show} />
                <button type="button" class="small" onclick={add}>
                    <Icon name={IconName::Plus} />{"Add state"}
                </button>
                <IconButton icon={IconName::Trash} label="Remove this state" disabled={states == 1}
                    onclick={remove} />
            </div>
            <table class="card-edges">
                <thead>
                    <tr><th>{"Allows"}</th><th>{"✓ ok edge to"}</th><th>{"✗ fail edge to"}</th></tr>
                </thead>
                <tbody>{for Operation::ALL.map(|operation| edges(stage, state, operation, &names))}</tbody>
            </table>
            {checked_field(
                stage, ("Name", state.index()), &name, move |setup, new| setup.rename_state(&renamed, &new)
            )}
            <Checkbox label="A reset leads here" checked={state == automaton.initial}
                disabled={state == automaton.initial} on_change={make_initial} />
            <p class="muted">{"Click a state in the diagram to edit it."}</p>
        </>
    }
}

fn edges(stage: &Stage, state: StateId, operation: Operation, names: &[AttrValue]) -> Html {
    let now = stage.trace.card().automaton.transition(state, operation);
    let allow = changing(stage, move |automaton, is_allowed: bool| {
        automaton.set(state, operation, is_allowed.then_some(Transition { ok: state, fail: state }));
    });
    let end = |kind: &str, end_of: fn(&mut Transition) -> &mut StateId| {
        let Some(mut now) = now else { return html! { <td class="muted">{"refused"}</td> } };
        let end = *end_of(&mut now);
        let on_change = changing(stage, move |automaton, index: usize| {
            let mut next = now;
            *end_of(&mut next) = automaton.states().nth(index).unwrap_or(end);
            automaton.set(state, operation, Some(next));
        });
        html! {
            <td data-link={links::edge(state, end)}>
                <Select label={format!("{} {kind} edge", operation.name())} options={names.to_vec()}
                    selected={end.index()} {on_change} />
            </td>
        }
    };
    html! {
        <tr>
            <td class="mono">
                <Checkbox label={operation.name()} checked={now.is_some()} on_change={allow} />
            </td>
            {end("ok", |next| &mut next.ok)}
            {end("fail", |next| &mut next.fail)}
        </tr>
    }
}

fn changing<T>(stage: &Stage, change: impl Fn(&mut Automaton, T) + 'static) -> Callback<T> {
    editing(stage, move |setup, value| {
        let mut automaton = setup.card()?.automaton;
        change(&mut automaton, value);
        setup.set_automaton(&automaton);
        Ok(())
    })
}
