//! Faults of FACADE programs, of label tables and of certificates.

cardlab_base::codes! {
    /// A line of FACADE does not follow the grammar in [Proofs](proofs.md).
    FACADE_SYNTAX = "facade-syntax";
    /// A FACADE program uses a variable or class that it does not declare, or declares a name twice.
    FACADE_NAME = "facade-name";
    /// A FACADE instruction is given a value whose class is not the one it needs, nor a subclass of it.
    FACADE_TYPE = "facade-type";
    /// The descriptor table has no such method for the class of the receiver, or the method takes
    /// another number of arguments. A method joins the table only once the card has accepted it.
    FACADE_METHOD = "facade-method";
    /// A FACADE method replaces an inherited one, but needs more of its arguments or promises less of
    /// its result. A caller that knows only the superclass would be misled.
    FACADE_OVERRIDE = "facade-override";
    /// Control leaves a FACADE method: by a jump to a label that does not exist, by a `JumpList` with
    /// more labels than cases, or past the last instruction.
    FACADE_FLOW = "facade-flow";
    /// No path reaches a FACADE instruction, so it has no types, and the card checks every instruction.
    FACADE_DEAD_CODE = "facade-dead-code";
    /// The proof claims a type at a label that some path into the label does not bring.
    PROOF_FALSE_CLAIM = "proof-false-claim";
    /// Control reaches a label for which the proof has no entry.
    PROOF_NO_ENTRY = "proof-no-entry";
    /// The label table or certificate is cut off, changed, or does not fit the shape of the code.
    PROOF_DAMAGED = "proof-damaged";
    /// The certificate was made for another file. Make a new one with `cardlab proof make`.
    PROOF_FOREIGN = "proof-foreign";
    /// The file is not a certificate, or has a format that this release does not know.
    PROOF_FORMAT = "proof-format";
    /// A key of a Proofs scenario names something that is not there, or does not go with another key.
    PROOF_SCENARIO = "proof-scenario";
}
