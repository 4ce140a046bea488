//! Proof-carrying code: FACADE, and certificates for Java Card.
//!
//! Both split verification in two. Off the card, inference finds the types at every label. On the
//! card, one pass checks the code against those claims, and believes none of them.

pub mod certificate;
pub mod codes;
pub mod comparison;
pub mod facade;
pub mod report;
pub mod transformation;
