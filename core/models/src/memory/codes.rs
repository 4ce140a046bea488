//! Faults of the memory model and of its inputs.

cardlab_base::codes! {
    /// The RAM budget cannot hold what the policy needs for some method, so the verdict is `undecided`.
    /// The message says how many bytes would do.
    TOO_LITTLE_RAM = "too-little-ram";
    /// A method uses more types than the chosen number of bytes per type can tell apart, so the verdict
    /// is `undecided`.
    TYPE_TOO_WIDE = "type-too-wide";
    /// Modelling the cache would pass a limit on work or on scratch pages, so the verdict is `undecided`.
    MODEL_LIMIT = "model-limit";
    /// A figure of the card is out of range, or the name of a policy, encoding, order or method is unknown.
    BAD_SETTING = "bad-setting";
    /// A scoring expression cannot be read. See [The Cache lab](cache.md#your-own-policy).
    BAD_SCORE = "bad-score";
    /// An access trace is not in one of libCacheSim's text, CSV or oracleGeneral forms.
    BAD_TRACE = "bad-trace";
}
