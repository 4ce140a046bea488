//! Faults of scenario files, links and submissions.

cardlab_base::codes! {
    /// The text is not valid TOML.
    TOML_SYNTAX = "toml-syntax";
    /// A key has no meaning where it stands. The hint names the nearest key that has.
    UNKNOWN_KEY = "unknown-key";
    /// A key that has no default is absent.
    MISSING_KEY = "missing-key";
    /// A key's value is of the wrong kind, out of range, or not one of the words that it may be.
    BAD_VALUE = "bad-value";
    /// The scenario was written for a later release of Cardlab.
    NEWER_FORMAT = "newer-format";
    /// The scenario belongs to another lab than the one that was asked to read it.
    WRONG_LAB = "wrong-lab";
    /// No example or lesson has this id. `cardlab examples` lists them.
    UNKNOWN_EXAMPLE = "unknown-example";
    /// The scenario names a file that it does not carry, that is not beside it and is not built in.
    MISSING_FILE = "missing-file";
    /// The end of the link is missing. Mail and chat programs cut long links; send the scenario as a file.
    LINK_CUT_OFF = "link-cut-off";
    /// Characters of the link were changed or lost on the way.
    LINK_DAMAGED = "link-damaged";
    /// The address carries no scenario, or names a file that cannot be fetched from the site.
    LINK_TARGET = "link-target";
    /// A question does not fit its scenario: it asks about a step that does not exist, for example.
    BAD_QUESTION = "bad-question";
    /// A student cannot answer a question, because the lesson hides a pane that it needs, locks what it
    /// asks to change, or stops the timeline too soon.
    QUESTION_OUT_OF_REACH = "question-out-of-reach";
    /// What was handed in holds no answers, or answers another assignment.
    BAD_SUBMISSION = "bad-submission";
    /// The file is not progress that Cardlab exported, or comes from a later release.
    BAD_PROGRESS = "bad-progress";
    /// The file that was opened in the page is of a kind that no lab reads, or none reads by itself. The message says what it is.
    WRONG_KIND_OF_FILE = "wrong-kind-of-file";
    /// The operating system could not read or write the file.
    FILE_ACCESS = "file-access";
    /// `cardlab serve` found no built site in the folder, or the port is taken.
    CANNOT_SERVE = "cannot-serve";
}
