//! Get under a time budget, on the author's card and code.

use cardlab_base::{Result, Verdict, limits};
use cardlab_models::memory::score::{Expression, Fact};
use cardlab_models::memory::{Encoding, Order, PolicyName, Settings};
use serde::{Deserialize, Serialize};

use super::budget_needs::Means;
use crate::labs::cache::{CacheSetup, Racer, Screen, Total, Workload, explain};
use crate::scenario::{Form, Mark, Posed, Scenario, Seed, SeededQuestion, bad_question, from_toml, to_toml};

/// Asks for a policy, a score, an encoding and an order that stay within a time.
pub struct UnderBudgetQuestion {
    /// The author's scenario, with the RAM of this variant.
    scenario: Scenario<CacheSetup>,
    workload: Workload,
    card: Settings,
    milliseconds: f64,
    allowed: Vec<PolicyName>,
    is_varied: bool,
}

/// All that a student hands in.
#[derive(Clone, Serialize, Deserialize)]
struct Choices {
    policies: Vec<Racer>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    score: String,
    encoding: Encoding,
    order: Order,
}

pub fn choices_of(setup: &CacheSetup) -> String {
    let CacheSetup { policies, score, encoding, order, .. } = setup.clone();
    to_toml(&Choices { policies, score, encoding, order })
}

/// What the engine tries when it looks for an answer itself.
const SCORES: [&str; 5] = [
    "age + 100 * !dirty",
    "distance + 100 * !dirty",
    "1000 * !reachable + 100 * !dirty + label",
    "-age",
    "label",
];

impl UnderBudgetQuestion {
    pub fn new(
        scenario: &Scenario<CacheSetup>,
        milliseconds: f64,
        allow: &[PolicyName],
        seed: Seed,
    ) -> Result<Self> {
        if !(milliseconds >= 0.0 && milliseconds.is_finite()) {
            return Err(bad_question(format!("A budget is a time of 0 ms or more, not {milliseconds}.")));
        }
        let by_default = |it: &PolicyName| ![PolicyName::Best, PolicyName::Belady].contains(it);
        let mut allowed: Vec<PolicyName> = PolicyName::ALL.iter().copied().filter(by_default).collect();
        if !allow.is_empty() {
            allowed = allow.to_vec();
        }
        allowed.retain(|policy| policy.can_replay() || !scenario.setup.is_trace());
        let written = Self::on(scenario.clone(), milliseconds, allowed)?;
        Ok(if seed.is_none() { written } else { written.varied(seed) })
    }

    fn on(scenario: Scenario<CacheSetup>, milliseconds: f64, allowed: Vec<PolicyName>) -> Result<Self> {
        let workload = Workload::open(&scenario, None).map_err(|fault| fault.diagnostic)?;
        let card = scenario.setup.settings().map_err(|fault| fault.diagnostic)?;
        if let Some(mistake) = workload.mistake {
            return Err(mistake.diagnostic);
        }
        Ok(Self { scenario, workload, card, milliseconds, allowed, is_varied: false })
    }

    /// A variant has a little more or less RAM, and as much slack over the engine's best answer as the
    /// author gave. One that the scenario meets as it stands is passed over.
    fn varied(self, seed: Seed) -> Self {
        const VARIANTS: usize = 8;
        let Some(slack) = self.fastest().map(|(_, time)| self.milliseconds - time) else { return self };
        let variant = |number: usize| {
            let mut scenario = self.scenario.clone();
            let setup = &mut scenario.setup;
            setup.ram = setup.ram * (3 * VARIANTS / 2 + number) / (2 * VARIANTS);
            setup.slots = setup.is_trace().then(|| setup.slot_count().saturating_add(number % 3));
            let mut variant = Self::on(scenario, 0.0, self.allowed.clone()).ok()?;
            variant.milliseconds = ((variant.fastest()?.1 + slack.max(0.0)) * 100.0).ceil() / 100.0;
            let is_met_already = variant.check(&choices_of(&variant.scenario.setup)).right;
            if is_met_already { None } else { Some(Self { is_varied: true, ..variant }) }
        };
        let found = (0..VARIANTS).find_map(|tried| variant((seed.pick(VARIANTS) + tried) % VARIANTS));
        found.unwrap_or(self)
    }

    fn total(&self, choices: &Choices, racer: Racer) -> Result<Total> {
        let score = if racer.policy == PolicyName::Custom { Some(choices.score.parse()?) } else { None };
        let card = Settings { score, encoding: choices.encoding, order: choices.order, ..self.card.clone() };
        self.workload.total(&racer.on(&card))
    }

    /// Tries the policies in the scenario's own order of labels, and then the other orders for the winner.
    fn fastest(&self) -> Option<(Choices, f64)> {
        let quickest = |candidates: Vec<Choices>| {
            let timed = candidates.into_iter().filter_map(|choices| {
                let total = self.total(&choices, choices.policies[0]).ok().filter(finishes)?;
                Some((choices, total.eeprom_ms))
            });
            timed.min_by(|a, b| a.1.total_cmp(&b.1))
        };
        let candidates = self.allowed.iter().flat_map(|&policy| {
            let scores = if policy == PolicyName::Custom { &SCORES[..] } else { &[""] };
            scores.iter().map(move |&score| Choices {
                policies: vec![policy.into()],
                score: score.to_owned(),
                encoding: Encoding::And,
                order: self.card.order,
            })
        });
        let (winner, _) = quickest(candidates.collect())?;
        quickest(Order::ALL.iter().map(|&order| Choices { order, ..winner.clone() }).collect())
    }

    /// Whether the policy `custom` counts, so that typing a score may be the answer.
    pub fn allows_a_score(&self) -> bool {
        self.allowed.contains(&PolicyName::Custom)
    }

    /// Whether the engine finds an answer that changes no more than `means` allow.
    pub fn can_be_met_by(&self, means: Means) -> bool {
        let setup = &self.scenario.setup;
        let mut racers = setup.policies.clone();
        if means.policies {
            racers.extend(self.allowed.iter().map(|&policy| Racer::from(policy)));
        }
        racers.retain(|racer| self.allowed.contains(&racer.policy));
        let mut cards = vec![(setup.encoding, setup.order)];
        if means.card && !setup.is_trace() {
            cards.extend(Order::ALL.iter().map(|&order| (Encoding::And, order)));
        }
        for racer in racers {
            let mut scores = vec![setup.score.as_str()];
            if means.score && racer.policy == PolicyName::Custom {
                scores.extend(SCORES);
            }
            for score in scores {
                for &(encoding, order) in &cards {
                    let choices = Choices { policies: vec![racer], score: score.to_owned(), encoding, order };
                    let total = self.total(&choices, racer);
                    if total.is_ok_and(|total| finishes(&total) && total.eeprom_ms <= self.milliseconds) {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Whether the race has the policy `custom` already.
    pub fn races_a_score(&self) -> bool {
        self.scenario.setup.policies.iter().any(|racer| racer.policy == PolicyName::Custom)
    }

    fn room(&self) -> String {
        match self.workload.trace() {
            Some((_, slots)) => cardlab_base::text::count(slots, "slot"),
            None => format!("{} bytes of RAM", self.card.ram),
        }
    }

    fn allowed_names(&self) -> String {
        self.allowed.iter().map(|policy| format!("`{policy}`")).collect::<Vec<_>>().join(", ")
    }

    fn advice(&self, choices: &Choices, racer: Racer, total: &Total) -> &'static str {
        let score: Option<Expression> =
            if racer.policy == PolicyName::Custom { choices.score.parse().ok() } else { None };
        let drops = matches!(racer.policy, PolicyName::Flow | PolicyName::PerMethod | PolicyName::Best)
            || score.as_ref().is_some_and(|score| score.reads_flow_graph());
        let spares_dirty = racer.policy == PolicyName::CleanFirst
            || score.as_ref().is_some_and(|score| score.reads(Fact::Dirty));
        if total.page_operations.erases > 0 && racer.encoding.unwrap_or(choices.encoding) == Encoding::Plain {
            "Some of that is erases. Which encoding needs fewer?"
        } else if !drops && self.workload.trace().is_none() {
            "It writes back maps that nothing will ask for again. What could tell it which those are?"
        } else if score.is_some() && drops {
            "The highest score leaves. Step to a write-back: was there a map that could have left for \
             nothing?"
        } else if !spares_dirty && !drops {
            "Only a dirty eviction takes time. Can the policy tell dirty from clean?"
        } else {
            "Step to a write-back and see what else could have left. The order of the labels matters too."
        }
    }
}

/// Whether a run came to its end. One that gives up for lack of RAM takes no time, and does not count.
fn finishes(total: &Total) -> bool {
    total.cost.as_ref().is_none_or(|cost| {
        cost.verdict != Verdict::Unreadable && cost.methods.iter().all(|method| method.failure.is_none())
    })
}

impl SeededQuestion<CacheSetup> for UnderBudgetQuestion {
    fn pose(&self) -> Posed<CacheSetup> {
        let means = match &self.allowed[..] {
            [PolicyName::Custom] => "Choose the policy `custom`, and type its score.".to_owned(),
            _ if self.workload.trace().is_some() => format!("Choose among {}.", self.allowed_names()),
            _ => format!("Choose among {}, and any encoding and order.", self.allowed_names()),
        };
        let prompt = format!(
            "With {}, get the EEPROM time down to **{} ms**. {means}",
            self.room(),
            self.milliseconds
        );
        let is_other = self.is_varied || self.scenario.setup.show != Screen::Race;
        let start = is_other.then(|| CacheSetup { show: Screen::Race, ..self.scenario.setup.clone() });
        Posed { start, ..Posed::new(prompt, Form::Work) }
    }

    fn check(&self, answer: &str) -> Mark {
        let choices = match from_toml::<Choices>(answer) {
            Ok(choices) => choices,
            Err(fault) => return Mark::wrong(format!("The answer cannot be read. {}", fault.message)),
        };
        let mut refusal =
            format!("None of the policies in the race counts here. Choose among {}.", self.allowed_names());
        let mut runs = Vec::new();
        for &racer in
            choices.policies.iter().take(limits::RACERS).filter(|it| self.allowed.contains(&it.policy))
        {
            match self.total(&choices, racer) {
                Ok(total) if finishes(&total) => runs.push((racer, total)),
                Ok(_) => {
                    refusal =
                        format!("`{racer}` cannot finish with {}, so its time does not count.", self.room())
                }
                Err(fault) => refusal = format!("`{racer}` cannot run. {}", fault.message),
            }
        }
        let Some((racer, total)) = runs.into_iter().min_by(|a, b| a.1.eeprom_ms.total_cmp(&b.1.eeprom_ms))
        else {
            return Mark::wrong(refusal);
        };
        let took = format!(
            "With {}, `{racer}` takes {} ms, for {}.",
            self.room(),
            total.eeprom_ms,
            explain::page_operations(total.page_operations)
        );
        if total.eeprom_ms <= self.milliseconds {
            Mark::right(took)
        } else {
            Mark::wrong(format!("{took} {}", self.advice(&choices, racer, &total)))
        }
    }

    fn solve(&self) -> Option<String> {
        self.fastest().filter(|&(_, time)| time <= self.milliseconds).map(|(choices, _)| to_toml(&choices))
    }
}
