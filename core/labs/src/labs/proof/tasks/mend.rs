//! Mend a FACADE program so that an honest terminal can prove it.

use cardlab_base::Result;
use cardlab_base::text::count;
use cardlab_models::proof::facade::{Operation, Program};

use crate::labs::proof::{ProofSetup, Show, from_facade};
use crate::scenario::{Form, Mark, Posed, SeededQuestion, bad_question};

/// Asks for a FACADE program to be made provable, by changing few instructions.
pub struct MendProgramQuestion {
    program: Program,
    changes: usize,
}

impl MendProgramQuestion {
    pub fn new(setup: &ProofSetup, changes: usize) -> Result<Self> {
        if setup.shown() == Show::Facade {
            let program = Program::parse(&setup.facade)?;
            if first_fault(&program).is_some() {
                return Ok(Self { program, changes });
            }
        }
        Err(bad_question("This needs a FACADE program that cannot be proved."))
    }
}

fn first_fault(program: &Program) -> Option<String> {
    match from_facade::load(program, &ProofSetup::default()) {
        Ok(loaded) => loaded.methods.into_iter().find_map(|method| method.breach.or(method.refusal)),
        Err(fault) => Some(fault.diagnostic),
    }
    .map(|diagnostic| diagnostic.to_string())
}

/// Each instruction with its labels. Each says too what it does apart from its operands.
fn outline(program: &Program) -> Vec<(String, String)> {
    let mut lines = Vec::new();
    for method in &program.methods {
        let heading = program.method_name(method) + &program.signature_text(&method.signature);
        lines.push((heading.clone(), heading));
        for pp in method.pps() {
            let (instruction, text) = (method.at(pp), program.instruction_text(method, pp));
            let flow: Vec<String> = method.jumps(pp).map(|target| target.to_string()).collect();
            let is_invoke = matches!(instruction.operation, Operation::Invoke { .. });
            let role = format!("{is_invoke} {} {}", instruction.operation.falls_through(), flow.join(" "));
            lines.push((role, text));
        }
    }
    lines
}

impl SeededQuestion<ProofSetup> for MendProgramQuestion {
    fn pose(&self) -> Posed<ProofSetup> {
        let most = count(self.changes, "instruction");
        let prompt = format!(
            "Mend the program so that it can be proved. Change at most {most}, add or remove none, and \
             leave the jumps where they lead."
        );
        Posed::new(prompt, Form::Work)
    }

    fn check(&self, answer: &str) -> Mark {
        let program = match Program::parse(answer) {
            Ok(program) => program,
            Err(error) => return Mark::wrong(format!("The program cannot be read. {error}")),
        };
        let (old, new) = (outline(&self.program), outline(&program));
        let changed = old.iter().zip(&new).filter(|(old, new)| old != new).count();
        if old.len() != new.len() || old.iter().zip(&new).any(|(old, new)| old.0 != new.0) {
            Mark::wrong(
                "Keep every method, its number of instructions and its jumps. Change only operands, or \
                 what is invoked.",
            )
        } else if let Some(fault) = first_fault(&program) {
            Mark::wrong(format!("Inference still fails. {fault}"))
        } else if changed > self.changes {
            Mark::wrong(format!("That can be proved, but it changes {}.", count(changed, "instruction")))
        } else {
            Mark::right("Inference finds a table, and a sound card accepts the program with it.")
        }
    }

    fn solve(&self) -> Option<String> {
        None
    }
}
