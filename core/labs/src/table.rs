//! The one table in the core that names every lab.
//!
//! A new lab is a module of `labs` that implements [`Lab`], and a row here. The compiler then asks for its
//! row in the page's table, `web/src/labs/mod.rs`.

use std::fmt;

use crate::labs::{AnyLab, cache, card, contracts, proof, verify};
use crate::scenario::{Entry, Lab};

/// What the table says of a lab, besides its type.
struct Row {
    name: &'static str,
    title: &'static str,
    summary: &'static str,
    chapter: &'static str,
    builds_on: Option<LabId>,
}

macro_rules! labs {
    ($($id:ident: $setup:ty => $row:expr,)*) => {
        /// Which of the labs is meant.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum LabId {
            $(#[doc = concat!("The lab whose keys are a [`", stringify!($setup), "`].")] $id,)*
        }

        impl LabId {
            /// Every lab, in the order of the course.
            pub const ALL: &[Self] = &[$(Self::$id),*];

            const fn row(self) -> Row {
                match self {
                    $(Self::$id => $row,)*
                }
            }

            /// The lab's examples. It opens on the first.
            pub const fn examples(self) -> &'static [Entry] {
                match self {
                    $(Self::$id => <$setup>::EXAMPLES,)*
                }
            }

            /// The lab's lessons, in the order of the course.
            pub const fn lessons(self) -> &'static [Entry] {
                match self {
                    $(Self::$id => <$setup>::LESSONS,)*
                }
            }
        }

        /// Every lab, for code that learns only at run time which one it needs.
        pub const LABS: &[AnyLab] = &[$(AnyLab::of::<$setup>()),*];

        /// The values of the key `lab`, in the order of the course.
        pub const LAB_NAMES: &[&str] = &[$(LabId::$id.name()),*];

        $(const _: () = assert!(matches!(<$setup>::ID, LabId::$id), "a lab's `ID` differs from its row");)*
    };
}

labs! {
    Verify: verify::VerifySetup => Row {
        name: "verify",
        title: "Verify",
        summary: "Infer the types of real bytecode, and see why code is rejected",
        chapter: "Verifying bytecode",
        builds_on: None,
    },
    Cache: cache::CacheSetup => Row {
        name: "cache",
        title: "Cache",
        summary: "Verify with little RAM, and compare eviction policies",
        chapter: "Verifying in little memory",
        builds_on: Some(LabId::Verify),
    },
    Proof: proof::ProofSetup => Row {
        name: "proof",
        title: "Proofs",
        summary: "Check code in one pass, with a proof that comes with it",
        chapter: "Code that carries its proof",
        builds_on: Some(LabId::Verify),
    },
    Contracts: contracts::ContractsSetup => Row {
        name: "contracts",
        title: "Contracts",
        summary: "Decide which applets may call each other",
        chapter: "Contracts between applets",
        builds_on: None,
    },
    Card: card::CardSetup => Row {
        name: "card",
        title: "Card",
        summary: "Send commands to a card, and search its rules for holes",
        chapter: "The card as a state machine",
        builds_on: None,
    },
}

impl LabId {
    /// The lab with this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|lab| lab.name().eq_ignore_ascii_case(name))
    }

    /// Its name in scenario files, links and stored work, which never changes.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    /// Its name for people. In lower case, this is also the name of its page in the manual.
    pub const fn title(self) -> &'static str {
        self.row().title
    }

    /// What it is about, in a line.
    pub const fn summary(self) -> &'static str {
        self.row().summary
    }

    /// The heading of its lessons in the course.
    pub const fn chapter(self) -> &'static str {
        self.row().chapter
    }

    /// The lab whose words its lessons use as well as their own.
    pub const fn builds_on(self) -> Option<Self> {
        self.row().builds_on
    }
}

impl fmt::Display for LabId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
