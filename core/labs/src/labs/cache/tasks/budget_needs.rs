//! What a student has to be free to change in order to get under a time budget.
//!
//! There are several ways to save time, so a lock is in the way only if the others do not suffice.

use cardlab_models::memory::PolicyName;

use super::budget::UnderBudgetQuestion;
use crate::labs::cache::CacheSetup;
use crate::scenario::{Need, Scenario, Seed};

/// What a student may change.
#[derive(Clone, Copy)]
pub struct Means {
    pub policies: bool,
    pub score: bool,
    /// The encoding and the order.
    pub card: bool,
}

impl Means {
    /// From the fewest changes to the most.
    const ALL: [Self; 7] = [
        Self { policies: true, score: false, card: false },
        Self { policies: false, score: true, card: false },
        Self { policies: false, score: false, card: true },
        Self { policies: true, score: true, card: false },
        Self { policies: true, score: false, card: true },
        Self { policies: false, score: true, card: true },
        Self { policies: true, score: true, card: true },
    ];

    fn needs(self) -> Vec<Need> {
        let mut needs = Vec::new();
        if self.policies {
            needs.extend(Need::to_change(&["ram"], "policies", "choose a policy"));
        }
        if self.score {
            needs.extend(Need::to_change(&["score"], "score", "type a score"));
        }
        if self.card {
            needs.push(Need::Unlocked { lock: "card", to: "choose an encoding or an order" });
        }
        needs
    }
}

/// The needs of a way to meet the budget that the lesson has put least in the way of.
pub fn needs(scenario: &Scenario<CacheSetup>, ms: f64, allow: &[PolicyName], seed: Seed) -> Vec<Need> {
    let unmet = |means: &Means| means.needs().iter().filter(|need| !need.is_met_by(&scenario.view)).count();
    // The search takes many runs, and is of no use if nothing is in the way.
    if Means::ALL.iter().all(|means| unmet(means) == 0) {
        return Means::ALL[0].needs();
    }
    let Ok(question) = UnderBudgetQuestion::new(scenario, ms, allow, seed) else { return Vec::new() };
    // The engine tries only a few scores, and a student who can type one may find a better.
    let by_score = Means { policies: !question.races_a_score(), score: true, card: false };
    if question.allows_a_score() && unmet(&by_score) == 0 {
        return by_score.needs();
    }
    let mut candidates = Means::ALL;
    candidates.sort_by_key(unmet);
    match candidates.into_iter().find(|&means| question.can_be_met_by(means)) {
        Some(means) => means.needs(),
        None if question.allows_a_score() => by_score.needs(),
        None => Means::ALL[0].needs(),
    }
}
