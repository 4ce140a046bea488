//! A card operating system as a state machine.
