//! The Proofs lab.
