//! Scoring expressions, such as `age + 100 * !dirty`, in which users write a policy of their own.

mod parse;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use cardlab_base::{Diagnostic, Result};
use serde::{Deserialize, Serialize};

use super::settings::choices;

choices! {
    /// What an expression can know of a map in RAM. Yes is 1, and no is 0.
    Fact, "a fact" {
        /// How many of the other maps in RAM have been used since this one was.
        Age = "age",
        /// How many of the other maps in RAM came in after this one.
        Stay = "stay",
        /// How often it has been requested since it came in.
        Uses = "uses",
        /// 1 if it has changed since it came in, so that evicting it costs a write.
        Dirty = "dirty",
        /// 1 if writing it back now would need an erase.
        Erase = "erase" | "needs-erase",
        /// 1 if its label has changed, and its block is still to be followed.
        Waiting = "waiting" | "pending",
        /// 1 if pending work can still reach it. If not, it leaves without a write.
        Reachable = "reachable",
        /// Edges from the block in hand: the number of labels if only other work leads there, and a million
        /// if none does.
        Distance = "distance",
        /// The number of its label, counted in the order of the code.
        Label = "label",
        /// The number of the label whose block is in hand.
        Current = "current",
    }
}

impl Fact {
    pub(super) const UNREACHABLE_DISTANCE: f64 = 1e6;
}

/// A checked expression, with the text that it came from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Expression {
    text: Arc<str>,
    /// In postfix order.
    operations: Arc<[Operation]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operation {
    Number(f64),
    Fact(Fact),
    Negate,
    Not,
    Abs,
    Binary(Operator),
    /// Takes a condition and two values.
    Choose,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Min,
    Max,
}

impl Expression {
    /// Whether the expression mentions this fact.
    pub fn reads(&self, fact: Fact) -> bool {
        self.operations.contains(&Operation::Fact(fact))
    }

    /// Whether it mentions `reachable` or `distance`, which come from the flow graph.
    pub fn reads_flow_graph(&self) -> bool {
        self.reads(Fact::Reachable) || self.reads(Fact::Distance)
    }

    pub(super) fn size(&self) -> usize {
        self.operations.len()
    }

    /// The score of a map, whose facts `fact` gives. It is always a finite number: what has no value, such as
    /// a division by 0, counts as 0. `stack` is scratch space.
    pub fn evaluate(&self, fact: impl Fn(Fact) -> f64, stack: &mut Vec<f64>) -> f64 {
        for &operation in self.operations.iter() {
            let mut pop = || stack.pop().unwrap_or(0.0);
            let value = match operation {
                Operation::Number(number) => number,
                Operation::Fact(name) => fact(name),
                Operation::Negate => 0.0 - pop(),
                Operation::Not => (pop() == 0.0).into(),
                Operation::Abs => pop().abs(),
                Operation::Binary(operator) => {
                    let (right, left) = (pop(), pop());
                    operator.apply(left, right)
                }
                Operation::Choose => {
                    let (otherwise, then, condition) = (pop(), pop(), pop());
                    if condition != 0.0 { then } else { otherwise }
                }
            };
            stack.push(if value.is_nan() { 0.0 } else { value.clamp(f64::MIN, f64::MAX) });
        }
        stack.pop().unwrap_or(0.0)
    }
}

impl Operator {
    fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Or => (a != 0.0 || b != 0.0).into(),
            Self::And => (a != 0.0 && b != 0.0).into(),
            Self::Equal => (a == b).into(),
            Self::Unequal => (a != b).into(),
            Self::Less => (a < b).into(),
            Self::AtMost => (a <= b).into(),
            Self::Greater => (a > b).into(),
            Self::AtLeast => (a >= b).into(),
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide if b == 0.0 => 0.0,
            Self::Divide => a / b,
            Self::Remainder => a % b,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

impl FromStr for Expression {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self { operations: parse::parse(text)?.into(), text: text.into() })
    }
}

impl TryFrom<String> for Expression {
    type Error = Diagnostic;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Expression> for String {
    fn from(expression: Expression) -> Self {
        expression.to_string()
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
