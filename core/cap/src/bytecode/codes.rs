//! Faults in the shape of a method's code, and in assembly text.

cardlab_base::codes! {
    /// A byte where an instruction should start is none of the 185 opcodes, or the last instruction runs
    /// past the end of the method.
    BAD_INSTRUCTION = "bad-instruction";
    /// A jump leads out of its method or into the middle of an instruction, where operands would run as code.
    BAD_BRANCH = "bad-branch";
    /// A switch has its bounds the wrong way round, or keys that are not in increasing order.
    BAD_SWITCH = "bad-switch";
    /// A line of assembly cannot be read. [The Verify lab](verify.md) has the syntax.
    ASSEMBLY_SYNTAX = "assembly-syntax";
    /// Assembly names a label, class, field or method that does not exist, or that fits several.
    ASSEMBLY_NAME = "assembly-name";
    /// A number or a jump in assembly does not fit the bytes that the instruction has for it.
    ASSEMBLY_RANGE = "assembly-range";
}
