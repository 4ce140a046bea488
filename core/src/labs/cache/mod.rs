//! The Cache lab.
