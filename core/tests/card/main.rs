//! The Card lab: scripts, the step function, the model checker and the exercises.

mod script_forms;
