//! The order of the lessons.
//!
//! The titles stand here as well as in the lessons, so that a page can list the whole course while it
//! loads only its own lab. A test keeps the two equal.

/// One lab's lessons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chapter {
    pub lab: &'static str,
    pub title: &'static str,
    /// The id and the title of each.
    pub lessons: &'static [(&'static str, &'static str)],
}

pub const COURSE: [Chapter; 5] = [VERIFY, CACHE, PROOF, CONTRACTS, CARD];

/// The id and the title of every lesson, in order.
pub fn lessons() -> impl Iterator<Item = (&'static str, &'static str)> {
    COURSE.iter().flat_map(|chapter| chapter.lessons.iter().copied())
}

const VERIFY: Chapter = Chapter {
    lab: "verify",
    title: "Verifying bytecode",
    lessons: &[
        ("verify-lesson-stack-maps", "What is a stack map?"),
        ("verify-lesson-merges", "Where paths meet"),
        ("verify-lesson-loops", "Loops and the fixed point"),
        ("verify-lesson-attacks", "Why types matter"),
        ("verify-lesson-objects", "Constructors and handlers"),
        ("verify-lesson-real-applet", "A real applet"),
    ],
};

const CACHE: Chapter = Chapter {
    lab: "cache",
    title: "Verifying in little memory",
    lessons: &[
        ("cache-lesson-slots", "When the maps do not fit"),
        ("cache-lesson-erases", "Bits that only go down"),
        ("cache-lesson-belady", "The fewest misses, not the least time"),
        ("cache-lesson-flow", "Forget what cannot come back"),
        ("cache-lesson-best", "Keep each map once"),
    ],
};

const PROOF: Chapter = Chapter {
    lab: "proof",
    title: "Code that carries its proof",
    lessons: &[
        ("proof-lesson-one-pass", "Hard to find, easy to check"),
        ("proof-lesson-forgery", "Try to cheat the card"),
        ("proof-lesson-figure-5", "The comparison that figure 5 forgot"),
        ("proof-lesson-certificates", "Certificates for real bytecode"),
        ("proof-lesson-costs", "Is the proof worth sending?"),
    ],
};

const CONTRACTS: Chapter = Chapter {
    lab: "contracts",
    title: "Contracts between applets",
    lessons: &[
        ("contracts-lesson-claim", "Does the contract tell the truth?"),
        ("contracts-lesson-bits", "One AND NOT decides"),
        ("contracts-lesson-waiting", "Who may come first?"),
        ("contracts-lesson-write", "Write the contract"),
        ("contracts-lesson-traps", "Three traps"),
    ],
};

const CARD: Chapter = Chapter {
    lab: "card",
    title: "The card as a state machine",
    lessons: &[
        ("card-lesson-apdus", "Talking to a card"),
        ("card-lesson-blocking", "Three tries, for ever"),
        ("card-lesson-wrong-pin", "The PIN that cannot be wrong"),
        ("card-lesson-holes", "Find the hole, close the hole"),
    ],
};
