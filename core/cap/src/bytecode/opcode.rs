//! What the table says about an opcode: the operands that follow it, and what it does to types.

/// One row of the opcode table.
#[derive(Debug, PartialEq, Eq)]
pub struct Opcode {
    pub name: &'static str,
    pub operands: Operands,
    pub action: Action,
    /// What it does when it runs, as a phrase.
    pub summary: &'static str,
    // These follow from the above. They are kept because every instruction is asked for them.
    /// The bytes of its operands; for a switch, of those before its cases.
    pub(super) length: u8,
    /// Whether only a card with 32-bit ints has it.
    pub needs_int: bool,
    /// Whether it can do anything but go on to the next instruction.
    pub steers: bool,
    /// Whether its operands can hold an index into the constant pool.
    pub(super) may_use_pool: bool,
}

/// The letter in a name such as `sload`. On the stack, a byte or a boolean is a short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Reference,
    Byte,
    Short,
    Int,
}

/// The bytes that follow an opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)] // A tag byte of its own makes a `match` one jump.
pub enum Operands {
    None,
    /// None, and the local is part of the opcode.
    Implied(u8),
    /// A signed number of this many bytes.
    Number(u8),
    Local,
    /// A local, and a signed number of this many bytes.
    LocalAndNumber(u8),
    /// A signed distance of this many bytes, counted from the opcode.
    Branch(u8),
    /// An index into the constant pool, of this many bytes.
    Pool(u8),
    /// The m and n of `dup_x` and `swap_x`, four bits each.
    Nibbles,
    /// 10 boolean, 11 byte, 12 short or 13 int.
    ArrayType,
    /// An array type, or 0 for a class or 14 for an array of one; then an index into the pool.
    TypeTest,
    /// The words of the arguments, the interface's index in the pool, and the method's token.
    Interface,
    /// A default, two bounds of this many bytes, and a distance for each key between them.
    Table(u8),
    /// A default, a count, and pairs of a key of this many bytes and a distance.
    Lookup(u8),
}

/// Opcodes with the same action differ only in values, which a verifier does not see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Action {
    /// Pops this many numbers of one kind, and pushes a number.
    Compute(u8, Kind, Kind),
    Nothing,
    Null,
    Load(Kind),
    Store(Kind),
    Increment(Kind),
    ArrayLoad(Kind),
    ArrayStore(Kind),
    /// So many words.
    Pop(u8),
    Dup(u8),
    DupX,
    SwapX,
    /// Pops this many values and may jump.
    If(u8, Kind),
    Goto,
    Jsr,
    Ret,
    Switch(Kind),
    Return(Option<Kind>),
    GetStatic(Kind),
    PutStatic(Kind),
    GetField(Kind),
    PutField(Kind),
    /// The object is in local 0 and not on the stack.
    GetFieldOfThis(Kind),
    PutFieldOfThis(Kind),
    Invoke(Invoke),
    New,
    NewArray,
    NewClassArray,
    ArrayLength,
    Throw,
    CheckCast,
    InstanceOf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invoke {
    Virtual,
    Special,
    Static,
    Interface,
}

impl Opcode {
    /// The opcode's byte and row, by its name in any letter case.
    pub fn named(name: &str) -> Option<(u8, &'static Self)> {
        (0..).zip(&super::OPCODES).find(|(_, opcode)| opcode.name.eq_ignore_ascii_case(name))
    }

    /// Whether the next instruction can follow this one directly. After `jsr` only a `ret` leads there.
    pub fn falls_through(&self) -> bool {
        use Action::*;
        !matches!(self.action, Goto | Jsr | Ret | Switch(_) | Return(_) | Throw)
    }

    /// How it is written in assembly: `sinc LOCAL NUMBER`.
    pub fn syntax(&self) -> String {
        let operands = match (self.operands, self.action) {
            (Operands::None | Operands::Implied(_), _) => return self.name.to_owned(),
            (Operands::Number(_), _) => "NUMBER",
            (Operands::Local, _) => "LOCAL",
            (Operands::LocalAndNumber(_), _) => "LOCAL NUMBER",
            (Operands::Branch(_), _) => "LABEL",
            (_, Action::Invoke(_)) => "Class.method(types)",
            (_, Action::New | Action::NewClassArray) => "Class",
            (Operands::Pool(_) | Operands::Interface, _) => "Class.field",
            (Operands::Nibbles, _) => "M N",
            (Operands::ArrayType, _) => "boolean|byte|short|int",
            (Operands::TypeTest, _) => "TYPE",
            (Operands::Table(_) | Operands::Lookup(_), _) => "KEY: LABEL, ..., default: LABEL",
        };
        format!("{} {operands}", self.name)
    }

    /// What it takes off the stack and what it leaves there, the top at the right: `short, short → short`.
    pub fn stack_effect(&self) -> String {
        use Action::*;
        let times = |count: u8, name: &str| vec![name; count.into()].join(", ");
        let (popped, pushed) = match self.action {
            Nothing | Increment(_) | Goto | Ret | Return(None) => {
                return "leaves the stack as it is".to_owned();
            }
            Compute(count, popped, pushed) => (times(count, popped.on_stack()), pushed.on_stack()),
            Null => (String::new(), "null"),
            Load(kind) | GetStatic(kind) | GetFieldOfThis(kind) => (String::new(), kind.on_stack()),
            Store(kind) | Switch(kind) | Return(Some(kind)) | PutStatic(kind) | PutFieldOfThis(kind) => {
                (kind.on_stack().into(), "")
            }
            ArrayLoad(kind) => (format!("{}, short", kind.array_name()), kind.on_stack()),
            ArrayStore(kind) => (format!("{}, short, {}", kind.array_name(), kind.on_stack()), ""),
            Pop(words) => (times(words, "word"), ""),
            Dup(1) => ("a".into(), "a, a"),
            Dup(_) => ("a, b".into(), "a, b, a, b"),
            DupX => ("N words, of which M on top".into(), "those M, then the N words"),
            SwapX => ("N words, M words".into(), "M words, N words"),
            If(count, kind) => (times(count, kind.on_stack()), ""),
            Jsr => (String::new(), "return address"),
            GetField(kind) => ("object".into(), kind.on_stack()),
            PutField(kind) => (format!("object, {}", kind.on_stack()), ""),
            Invoke(self::Invoke::Static) => ("arguments".into(), "result, if any"),
            Invoke(_) => ("object, arguments".into(), "result, if any"),
            New => (String::new(), "uninitialised object"),
            NewArray | NewClassArray => ("short".into(), "array"),
            ArrayLength => ("array".into(), "short"),
            Throw => ("Throwable".into(), ""),
            CheckCast => ("reference".into(), "the named type"),
            InstanceOf => ("reference".into(), "short"),
        };
        let [popped, pushed] = [&*popped, pushed].map(|side| if side.is_empty() { "nothing" } else { side });
        format!("{popped} → {pushed}")
    }
}

impl Action {
    pub(super) const fn needs_int(self) -> bool {
        use Action::*;
        match self {
            Compute(_, popped, pushed) => matches!(popped, Kind::Int) || matches!(pushed, Kind::Int),
            Load(kind) | Store(kind) | Increment(kind) | ArrayLoad(kind) | ArrayStore(kind)
            | Switch(kind) | Return(Some(kind)) | GetStatic(kind) | PutStatic(kind) | GetField(kind)
            | PutField(kind) | GetFieldOfThis(kind) | PutFieldOfThis(kind) => matches!(kind, Kind::Int),
            _ => false,
        }
    }
}

impl Kind {
    pub fn words(self) -> usize {
        if self == Self::Int { 2 } else { 1 }
    }

    pub fn on_stack(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Byte | Self::Short => "short",
            Self::Int => "int",
        }
    }

    fn array_name(self) -> &'static str {
        match self {
            Self::Reference => "Object[]",
            Self::Byte => "byte[]",
            Self::Short => "short[]",
            Self::Int => "int[]",
        }
    }
}

impl Operands {
    /// Their length in bytes. For a switch, that of the part before its cases.
    pub(super) const fn length(self) -> usize {
        match self {
            Self::None | Self::Implied(_) => 0,
            Self::Local | Self::Nibbles | Self::ArrayType => 1,
            Self::Number(width) | Self::Branch(width) | Self::Pool(width) => width as usize,
            Self::LocalAndNumber(width) => 1 + width as usize,
            Self::TypeTest => 3,
            Self::Interface | Self::Lookup(_) => 4,
            Self::Table(width) => 2 + 2 * width as usize,
        }
    }
}
