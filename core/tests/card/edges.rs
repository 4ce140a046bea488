//! The edge of the automaton that a command takes.

use cardlab_core::labs::card::ends_of_edge;
use cardlab_core::os::{self, ScriptRun};

use crate::example;

#[test]
fn a_failure_takes_an_edge_but_a_refusal_and_a_reset_take_none() {
    let script = os::read_script("verify 1234\nselect F04A435601\nverify 0000\nreset").unwrap();
    let run = ScriptRun::of(example("card-reset").card().unwrap(), script.commands);
    let name = |state| run.card.automaton.name(state);
    let edges: Vec<_> =
        run.exchanges().iter().map(|it| ends_of_edge(it).map(|(from, to)| [name(from), name(to)])).collect();
    assert_eq!(edges, [None, Some(["idle", "locked"]), Some(["locked", "locked"]), None]);
}
