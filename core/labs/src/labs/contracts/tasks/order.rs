//! Find an order in which every applet can be installed.

use std::rc::Rc;

use cardlab_base::Result;
use cardlab_models::contract::{Applet, Change, Installer, Service, Verb, install_order};

use crate::labs::contracts::{ContractsSetup, Shelf};
use crate::scenario::{Form, Mark, Posed, Seed, SeededQuestion, bad_question};

/// More applets than these are not worth typing.
const TYPED_APPLETS: usize = 12;

/// Asks for an order in which all the shelf's applets can be installed.
pub(super) struct InstallOrderQuestion {
    setup: ContractsSetup,
    shelf: Shelf,
    applets: Vec<Rc<Applet>>,
}

impl InstallOrderQuestion {
    /// A variant draws an order, and makes each call that this order can meet a need.
    pub fn new(setup: &ContractsSetup, mut shelf: Shelf, seed: Seed) -> Result<Self> {
        let mut setup = setup.clone();
        setup.replace_steps(0..usize::MAX, []);
        let mut drawn = shelf.first_versions();
        if !(2..=TYPED_APPLETS).contains(&drawn.len()) {
            return Err(bad_question(format!(
                "An order is asked for 2 to {TYPED_APPLETS} applets, not {}.",
                drawn.len()
            )));
        }
        if !seed.is_none() {
            let mut rng = seed.rng();
            drawn.sort_by_cached_key(|_| rng.u32(..));
            for (place, applet) in drawn.iter().enumerate() {
                let is_met = |call: &Service| {
                    let server = drawn[..place].iter().find(|server| server.aid == call.server);
                    server.is_some_and(|it| {
                        it.contract.as_ref().is_ok_and(|it| it.provides.contains(&call.tokens))
                    })
                };
                let index = shelf.find(&applet.name)?;
                let mut contract = shelf.contract(index);
                contract.needs = contract.calls.iter().copied().filter(is_met).collect();
                setup.set_contract(&shelf, index, &contract)?;
                shelf = Shelf::with_files(&setup, shelf.files.clone())?;
            }
        }
        let applets = shelf.first_versions();
        install_order(&applets, setup.profile).map_err(|why| bad_question(why.explain(shelf.names())))?;
        Ok(Self { setup, shelf, applets })
    }
}

impl SeededQuestion<ContractsSetup> for InstallOrderQuestion {
    fn pose(&self) -> Posed<ContractsSetup> {
        let mut names: Vec<&str> = self.applets.iter().map(|applet| applet.name.as_str()).collect();
        names.sort_by_key(|name| name.to_lowercase());
        let prompt = format!(
            "In which order can all of {} be installed on an empty card? Read their contracts.",
            names.join(", ")
        );
        let form = Form::Line { placeholder: "The names, with commas between".to_owned() };
        Posed::new(prompt, form).at_step(0).starting_from(self.setup.clone())
    }

    fn check(&self, answer: &str) -> Mark {
        let has_commas = answer.contains([',', ';']);
        let words = answer.split(|c: char| if has_commas { ",;".contains(c) } else { c.is_whitespace() });
        let mut card = Installer::new(self.setup.profile);
        for word in words.map(|word| word.trim().trim_end_matches('.')).filter(|word| !word.is_empty()) {
            let Some(applet) = self.applets.iter().find(|applet| applet.name.eq_ignore_ascii_case(word))
            else {
                return Mark::wrong(format!("`{word:.40}` is not one of the applets."));
            };
            let change = Change::new(Verb::Install, applet.clone());
            if let Some(refusal) = card.apply(&change).refusal {
                return Mark::wrong(format!(
                    "The card stops at {}. {}",
                    applet.name,
                    refusal.reason(&change, self.shelf.names())
                ));
            }
        }
        match self.applets.iter().find(|applet| card.policy().find(applet.aid).is_none()) {
            Some(absent) => Mark::wrong(format!("{} is missing from your list.", absent.name)),
            None => Mark::right(
                "Each server comes before those that need it. Mere calls can wait in the WishList.",
            ),
        }
    }

    fn solve(&self) -> Option<String> {
        let order = install_order(&self.applets, self.setup.profile).ok()?;
        Some(order.iter().map(|applet| applet.name.as_str()).collect::<Vec<_>>().join(", "))
    }
}
