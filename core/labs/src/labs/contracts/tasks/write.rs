//! Write the contract of one applet.

use std::collections::BTreeSet;

use cardlab_base::Result;
use cardlab_base::text::count;
use cardlab_models::contract::{Contract, Mismatch, Refusal};

use crate::labs::contracts::{ContractsSetup, History, Shelf};
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question};

/// Asks for the contract of one applet, with a true claim and no spare permission.
pub(super) struct WriteContractQuestion {
    setup: ContractsSetup,
    shelf: Shelf,
    index: usize,
    /// The true claim, the needs that the question states, and a permission for each call of a client.
    least: Contract,
}

impl WriteContractQuestion {
    /// A variant states other needs.
    pub fn new(
        setup: &ContractsSetup,
        shelf: Shelf,
        applet: &str,
        needs: &[String],
        seed: Seed,
    ) -> Result<Self> {
        let index = shelf.find(applet)?;
        let own = &shelf.applets[index];
        let changes = shelf.changes(&setup.steps)?;
        if !changes.iter().any(|change| change.applet.name == own.name) {
            return Err(bad_question(format!(
                "No step uses {}, so its contract would decide nothing.",
                own.name
            )));
        }
        let mut least = own.scan().map_or_else(|| shelf.contract(index), |scan| scan.draft());
        least.needs = needs.iter().map(|need| shelf.name_table.service(need)).collect::<Result<_>>()?;
        least.allows.clear();
        for client in changes.iter().map(|change| &change.applet) {
            let calls = client.contract.iter().flat_map(|contract| &contract.calls);
            let served = calls.filter(|call| call.server == own.aid && least.provides.contains(&call.tokens));
            least.allows.extend(served.map(|call| call.tokens.for_client(client.aid)));
        }
        least.validate(own.aid, shelf.names())?;

        let mut question = Self { setup: setup.clone(), shelf, index, least };
        if !seed.is_none() {
            let mut rng = seed.rng();
            let mut needs = BTreeSet::new();
            for &call in &question.least.calls {
                if rng.bool() {
                    needs.insert(call);
                }
            }
            let stated = std::mem::replace(&mut question.least.needs, needs);
            if question.solve().is_none() {
                question.least.needs = stated;
            }
        }
        Ok(question)
    }

    fn name(&self) -> &str {
        &self.shelf.applets[self.index].name
    }

    /// How many requests the card accepts if the answer is right, and otherwise a hint.
    fn mark(&self, answer: &str) -> Result<usize, String> {
        let mut setup = self.setup.clone();
        let shelf = setup.set_text(&self.shelf, self.index, answer).map_err(|fault| fault.message)?;
        let (written, own, names) =
            (shelf.contract(self.index), &self.shelf.applets[self.index], self.shelf.names());
        let is_own_claim = written.provides == self.least.provides && written.calls == self.least.calls;
        if shelf.applets[self.index].aid != own.aid || own.code.is_none() && !is_own_claim {
            return Err(format!(
                "Leave the AID, Provides and Calls of {} as they were: they describe its code.",
                own.name
            ));
        }
        let history = History::on_shelf(shelf, &setup).map_err(|fault| fault.diagnostic.message)?;
        let refused =
            history.accepted.iter().position(|&accepted| !accepted).and_then(|at| history.change_trace(at));
        if let Some(trace) = refused {
            let why = match &trace.decision.refusal {
                Some(Refusal::Claim(mismatches)) => claim_hint(mismatches).to_owned(),
                Some(refusal) => refusal.reason(&trace.change, names),
                None => String::new(),
            };
            return Err(format!("The card refuses to `{}`. {why}", trace.change));
        }
        if let Some(&need) = self.least.needs.symmetric_difference(&written.needs).next() {
            let (name, service) = (&own.name, names.service(need));
            return Err(if written.needs.contains(&need) {
                format!("{name} can work without `{service}`. To need it would pin its server to the card.")
            } else {
                format!("Nothing stops `{service}` from leaving the card while {name} depends on it.")
            });
        }
        if let Some(extra) = written.allows.difference(&self.least.allows).next() {
            let (client, service) = (names.applet(extra.client), names.method(extra.tokens.of(own.aid)));
            return Err(format!(
                "Every request passes, but {client} never calls `{service}`. Allow no more than is used."
            ));
        }
        Ok(history.changes.len())
    }
}

fn claim_hint(mismatches: &[Mismatch]) -> &'static str {
    match mismatches[0] {
        Mismatch::HiddenCall(_) => {
            "The code makes a call that your Calls lacks. Step through the ClaimChecker's scan."
        }
        Mismatch::AbsentCall(_) => {
            "Your Calls has a service that the code never invokes. The sets must be equal."
        }
        Mismatch::HiddenService(_) => {
            "Provides must list every method of each shareable interface, used or not."
        }
        Mismatch::AbsentService(_) => {
            "Your Provides has a service that no shareable interface of the code has."
        }
    }
}

impl SeededQuestion<ContractsSetup> for WriteContractQuestion {
    fn pose(&self) -> Posed<ContractsSetup> {
        let needs: Vec<String> =
            self.least.needs.iter().map(|&it| format!("`{}`", self.shelf.names().service(it))).collect();
        let needs = if needs.is_empty() {
            "It can work without any other applet.".to_owned()
        } else {
            format!("It cannot work without {}, and can do without anything else.", needs.join(" and "))
        };
        let prompt = format!(
            "Press **Contract** beside {} on the shelf, and write its contract so that the card accepts \
             every request. {needs} Allow no more than the other applets use.",
            self.name()
        );
        Posed::new(prompt, Form::Work)
    }

    fn check(&self, answer: &str) -> Mark {
        match self.mark(answer) {
            Ok(steps) => Mark::right(format!(
                "The claim is true, the card accepts {}, and no permission is spare.",
                count(steps, "request")
            )),
            Err(hint) => Mark::wrong(hint),
        }
    }

    fn solve(&self) -> Option<String> {
        let mut setup = self.setup.clone();
        setup.set_contract(&self.shelf, self.index, &self.least).ok()?;
        let answer = Shelf::with_files(&setup, self.shelf.files.clone()).ok()?.text(self.index, false);
        self.mark(&answer).is_ok().then_some(answer)
    }
}
