//! Faults of a card's definition, and of the scripts and questions that go with it.

cardlab_base::codes! {
    /// A card's file has a path that does not start at `3F00`, is not made of two-byte identifiers,
    /// or does not lead through directories.
    CARD_PATH = "card-path";
    /// A card's file is neither a directory (with `aid`) nor an elementary file (with `data` or
    /// `size`), or is both, or its AID does not have 1 to 16 bytes.
    CARD_FILE = "card-file";
    /// Two directories of a card have the same AID, or two files of one directory the same identifier.
    CARD_DUPLICATE = "card-duplicate";
    /// A card's PIN is not a run of decimal digits, or its number of tries is too large.
    CARD_PIN = "card-pin";
    /// A card's automaton has no state, names a state that it does not define, or gives a command
    /// something other than two next states.
    CARD_STATE = "card-state";
    /// The card's answer to a command is not the one that the script expects.
    UNEXPECTED_ANSWER = "unexpected-answer";
    /// A question of the Card lab does not fit its card, such as a hole to close where there is none.
    CARD_QUESTION = "card-question";
}
