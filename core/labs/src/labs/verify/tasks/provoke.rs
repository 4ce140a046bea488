//! Write code that is rejected for a given reason.

use cardlab_base::Result;

use super::rewrite::MethodRewriter;
use crate::labs::verify::VerifySetup;
use crate::labs::verify::trace::Trace;
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question};

/// A diagnostic code that code alone can earn, in any method.
struct Reason {
    code: &'static str,
    meaning: &'static str,
    hint: &'static str,
    /// Code that earns it, with bars for line ends and `FREE` for the first local after the arguments.
    sample: &'static str,
}

const fn reason(
    code: &'static str,
    meaning: &'static str,
    hint: &'static str,
    sample: &'static str,
) -> Reason {
    Reason { code, meaning, hint, sample }
}

#[rustfmt::skip]
const REASONS: [Reason; 13] = [
    reason("type-mismatch", "an instruction gets a value of the wrong type",
        "Push one kind of value, and follow it with an instruction that needs another.",
        "sconst_0|arraylength"),
    reason("stack-underflow", "an instruction takes more than the stack holds",
        "Count the words on the stack, and take one more.", "pop"),
    reason("stack-overflow", "the stack grows past its declared size",
        "`.stack` sets the size. Push one word more than that.", ".stack 1|sconst_0|sconst_0"),
    reason("unusable-local", "a local is read that has no usable type",
        "Load a local that is not set on every path.", "sload FREE"),
    reason("stack-merge", "two paths reach a label with stacks that do not merge",
        "Push something on only one side of a branch.", "sconst_0|ifeq L1|sconst_0|L1: nop"),
    reason("uninitialised-object", "an object is used before its constructor has run",
        "Use the result of `new` without `invokespecial`.", "new Object|ifnull L1|L1: nop"),
    reason("bad-constructor", "a constructor is called on the wrong object",
        "Call `<init>` on something that is not fresh from `new`.",
        "aconst_null|invokespecial Object.<init>"),
    reason("falls-off-end", "a path runs past the last instruction",
        "Let one path end without a return, a throw or a jump.", "nop"),
    reason("bad-branch", "a jump does not land on an instruction",
        "`L1+1` is one byte past a label, and `sspush` takes three bytes.", "goto L1+1|L1: sspush 0"),
    reason("bad-local", "an instruction names a local that the method lacks",
        "`.locals` sets how many there are besides the arguments.", ".locals 0|sload FREE"),
    reason("wrong-return", "a return instruction does not fit the declared result",
        "There is one return instruction for each kind of result.", "return|sreturn"),
    reason("split-int", "an instruction would separate the two words of an int",
        "An int takes two words, and `pop` takes one.", "iconst_0|pop"),
    reason("bad-subroutine", "a subroutine calls itself, or returns to a call that is not under way",
        "Put a `jsr` in the subroutine that it calls.", "jsr L1|nop|L1: jsr L1|nop"),
];

/// The commonest reasons, but for the one that the method is rejected for already.
pub(super) fn offer(trace: &Trace) -> Vec<String> {
    let present = trace.fault().map(|fault| fault.diagnostic.code.as_str());
    REASONS[..6].iter().filter(|it| Some(it.code) != present).map(|it| it.code.to_owned()).collect()
}

/// Asks for code that is rejected with one diagnostic code.
pub(super) struct GetRejectedQuestion {
    trace: Trace,
    reason: &'static Reason,
}

impl GetRejectedQuestion {
    pub fn new(trace: Trace, reasons: &[String], seed: Seed) -> Result<Self> {
        let find = |code: &String| {
            REASONS.iter().find(|it| it.code.eq_ignore_ascii_case(code.trim())).ok_or_else(|| {
                bad_question(format!("`{code:.80}` is not a reason that can be asked for.")).with_hint(
                    format!("The reasons are {}.", REASONS.each_ref().map(|it| it.code).join(", ")),
                )
            })
        };
        let reasons = reasons.iter().map(find).collect::<Result<Vec<_>>>()?;
        if let Some(met) = reasons
            .iter()
            .find(|it| trace.fault().is_some_and(|fault| fault.diagnostic.code.as_str() == it.code))
        {
            return Err(bad_question(format!("The method is rejected for `{}` as it is written.", met.code)));
        }
        let reason =
            *reasons.get(seed.pick(reasons.len())).ok_or_else(|| bad_question("`reasons` is empty."))?;
        Ok(Self { trace, reason })
    }
}

impl SeededQuestion<VerifySetup> for GetRejectedQuestion {
    fn pose(&self) -> Posed<VerifySetup> {
        let (name, Reason { code, meaning, .. }) = (&self.trace.method.key, self.reason);
        Posed::new(
            format!("Press **Edit**, and change `{name}` so that it is rejected for `{code}`: {meaning}."),
            Form::Work,
        )
    }

    fn check(&self, answer: &str) -> Mark {
        let Reason { code, hint, .. } = self.reason;
        match MethodRewriter::new(&self.trace).verify(answer) {
            Err(mark) => mark,
            Ok(None) => Mark::wrong(format!("The verifier accepts this code. {hint}")),
            Ok(Some(fault)) if fault.diagnostic.code.as_str() == *code => {
                Mark::right(fault.diagnostic.message)
            }
            Ok(Some(fault)) => Mark::wrong(format!(
                "The verifier stops at another fault first, `{}`: {} {hint}",
                fault.diagnostic.code, fault.diagnostic.message
            )),
        }
    }

    fn solve(&self) -> Option<String> {
        let sample =
            self.reason.sample.replace('|', "\n").replace("FREE", &self.trace.body().arguments.to_string());
        self.check(&sample).right.then_some(sample)
    }
}
