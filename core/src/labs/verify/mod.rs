//! The Verify lab.
