//! The Contracts lab.
