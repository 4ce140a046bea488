//! The stop of the timeline at an open question. The core says where it is, and the frame enforces it.

use cardlab_core::scenario::{Gate, Lab, Scenario};

use super::LabHandle;
use super::store::stored_progress;
use crate::prelude::*;

/// The gate of a lesson that is just being opened, so that no step beyond it is drawn even once.
pub fn gate_on_opening<L: Lab>(scenario: &Scenario<L>) -> Option<Gate<L>> {
    if scenario.view.stop_at_questions { scenario.gate(&stored_progress()) } else { None }
}

/// Keeps the frame's gate at `wanted`. It looks after every drawing, since Yew may skip an effect.
#[hook]
pub fn use_gate<L>(lab_handle: &LabHandle<L>, wanted: Option<Gate<L>>)
where
    L: Lab,
{
    let (is_set, on_gate) = (lab_handle.gate.as_deref() == wanted.as_ref(), lab_handle.on_gate.clone());
    use_effect(move || {
        if !is_set {
            on_gate.emit(wanted);
        }
    });
}
