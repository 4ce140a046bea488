//! The Java Card verifier.
