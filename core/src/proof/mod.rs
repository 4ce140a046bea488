//! Proof-carrying code: FACADE, and certificates for Java Card.
