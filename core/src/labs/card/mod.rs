//! The Card lab.
