//! What a student hands in.

use serde::{Deserialize, Serialize};

use super::{Named, Question, Seed};

/// A student's name and answers, which a scenario carries under the key `submission`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Submission {
    /// The student's name, which also seeds their variants of the questions.
    pub student: String,
    /// The text of each answer, by the question's id.
    pub answers: Named<String>,
    /// How many tries each answer took, as the student's browser counted them.
    #[serde(skip_serializing_if = "Named::is_empty")]
    pub tries: Named<u32>,
    /// For each answer to another variant than that of `student`: the name that it was given under, which
    /// is empty if there was none.
    #[serde(skip_serializing_if = "Named::is_empty")]
    pub answered_as: Named<String>,
    /// The same for an answer whose name the browser did not keep: the seed of its variant.
    #[serde(skip_serializing_if = "Named::is_empty")]
    pub seeds: Named<u64>,
}

/// The variant that an answer is to, where that is not the one for the name on the submission.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct OtherVariant {
    /// The name that picks this variant. It is empty for the question as written, and absent if unknown.
    pub answered_as: Option<String>,
    /// The seed of this variant.
    pub seed: u64,
}

impl OtherVariant {
    /// How the answer came about, in words that follow "was answered".
    pub fn in_words(&self) -> String {
        match self.answered_as.as_deref() {
            _ if Seed(self.seed).is_none() => "before a name was given".to_owned(),
            Some(name) => format!("under the name “{name:.100}”"),
            None => "under another name".to_owned(),
        }
    }
}

impl Submission {
    /// The variant of `question` that this submission answers.
    pub fn seed<T>(&self, question: &Question<T>) -> Seed {
        self.other_variant(question).map_or_else(|| question.seed(&self.student), |other| Seed(other.seed))
    }

    /// The variant that the answer to `question` is to, unless it is the student's own.
    pub fn other_variant<T>(&self, question: &Question<T>) -> Option<OtherVariant> {
        self.answers.get(&question.id)?;
        let other = match self.answered_as.get(&question.id) {
            Some(name) => OtherVariant { answered_as: Some(name.clone()), seed: question.seed(name).0 },
            None => OtherVariant { answered_as: None, seed: *self.seeds.get(&question.id)? },
        };
        let is_own = !question.vary || other.seed == question.seed(&self.student).0;
        if is_own { None } else { Some(other) }
    }
}
