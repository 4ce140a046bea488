//! The Proofs lab's page.

fn main() {}
