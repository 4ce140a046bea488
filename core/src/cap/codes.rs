//! Faults of containers and of single components.

crate::diagnostic::codes! {
    /// An application identifier (AID) has 5 to 16 bytes.
    BAD_AID = "bad-aid";
}
