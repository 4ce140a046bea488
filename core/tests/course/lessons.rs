//! Every question of every lab is solved, and is seen to refuse wrong answers.
//!
//! Where the engine cannot find an answer, `solutions/LESSON.QUESTION.txt` holds one.

use cardlab_core::labs::{self, LabId};
use cardlab_core::scenario::{Form, Lab, Posed, Question, Scenario, Task, Trace};

macro_rules! check_labs {
    ($($name:ident: $lab:ty,)*) => {
        $(#[test]
        fn $name() {
            check_lab::<$lab>();
        })*

        // A lab that is left out does not compile.
        const _: fn(LabId) = |lab| match lab {
            $(<$lab>::ID => (),)*
        };
    };
}

check_labs! {
    verify: labs::verify::VerifySetup,

    cache: labs::cache::CacheSetup,

    proof: labs::proof::ProofSetup,

    contracts: labs::contracts::ContractsSetup,

    card: labs::card::CardSetup,
}

/// The first has the questions as they were written.
const STUDENTS: [&str; 4] = ["", "s1", "s2", "s3"];

fn check_lab<L: Lab>() {
    for entry in L::EXAMPLES.iter().chain(L::LESSONS) {
        let scenario = Scenario::<L>::example(entry.id).unwrap();
        assert_eq!(Scenario::parse(&scenario.to_toml()).as_ref(), Ok(&scenario), "{}", entry.id);
        assert_eq!(scenario.obstacles(), [], "{}", entry.id);
        let trace = L::trace(&scenario, None).unwrap();
        let last_step = trace.last_step();
        for step in (0..last_step).step_by(1 + last_step / 200).chain([last_step]) {
            assert!(!trace.sentence(step).is_empty(), "{} has no sentence for step {step}", entry.id);
        }
        assert!(
            scenario.notes.iter().all(|note| note.step <= last_step),
            "{}: a note is past the end",
            entry.id
        );
        for question in &scenario.questions {
            let students = &STUDENTS[..if question.vary { STUDENTS.len() } else { 1 }];
            for student in students {
                let solution = question.task.solve(&scenario, question.seed(student));
                let solution = solution.unwrap_or_else(|| stored_solution(entry.id, &question.id));
                check_question(entry.id, &scenario, question, student, &solution);
            }
        }
    }
    for entry in L::LESSONS {
        let lesson = Scenario::<L>::example(entry.id).unwrap();
        assert!(!lesson.notes.is_empty() && !lesson.questions.is_empty(), "{}", entry.id);
        for question in lesson.questions.iter().filter(|question| question.vary) {
            let posed = |student| question.pose(&lesson, student).unwrap();
            let varies = ["s2", "s3", "s4", "s5", "s6", "s7"].iter().any(|other| posed(other) != posed("s1"));
            assert!(varies, "{}, {}: every student gets the same", entry.id, question.id);
        }
    }
    check_generated_questions::<L>();
}

/// Predict mode and the author's menu make questions of their own, at any step.
fn check_generated_questions<L: Lab>() {
    let scenario = Scenario::<L>::example(L::EXAMPLES[0].id).unwrap();
    let steps = 0..=L::last_step(&scenario).unwrap().min(8);
    let predictions = steps.filter_map(|step| L::Task::predict(&scenario, step));
    let offers = L::Task::offers(&scenario, 1);
    assert!(!offers.is_empty());
    for task in predictions.chain(offers) {
        let question = Question::new("q1", task);
        let with_question = Scenario { questions: vec![question.clone()], ..scenario.clone() };
        assert_eq!(Scenario::parse(&with_question.to_toml()), Ok(with_question));
        let posed = question.pose(&scenario, "").unwrap();
        // An offer to mend or improve something may be met already, until its author breaks it.
        if posed.form != Form::Work {
            let solution = question.task.solve(&scenario, question.seed("")).unwrap();
            check_question(L::EXAMPLES[0].id, &scenario, &question, "", &solution);
        }
    }
}

fn check_question<L: Lab>(
    id: &str,
    scenario: &Scenario<L>,
    question: &Question<L::Task>,
    student: &str,
    solution: &str,
) {
    let context = format!("{id}, {} ({:?}), for {student:?}", question.id, question.task);
    let mark = |answer: &str| question.check(scenario, student, answer).expect(&context);
    let Posed { prompt, form, step, start } = question.pose(scenario, student).expect(&context);
    assert!(!prompt.is_empty(), "{context}");
    assert!(mark(solution).right, "{context}: {solution}: {}", mark(solution).feedback);

    let start = Scenario { setup: start.unwrap_or(scenario.setup.clone()), ..scenario.clone() };
    assert!(step.is_none_or(|step| step <= L::last_step(&start).unwrap()), "{context}");
    let near_misses = match form {
        Form::Choice(choices) => {
            assert!(choices.iter().any(|choice| choice == solution), "{context}");
            choices
        }
        Form::Cells { labels, options } => {
            let cells: Vec<&str> = solution.lines().collect();
            assert_eq!(cells.len(), labels.len(), "{context}");
            assert!(cells.iter().all(|&cell| options.iter().any(|option| option == cell)), "{context}");
            options.iter().map(|first| [&[first.as_str()], &cells[1..]].concat().join("\n")).collect()
        }
        Form::Line { .. } => vec!["31337".to_owned()],
        Form::Work => vec![question.task.work(&start)],
    };
    assert!(near_misses.iter().any(|answer| !mark(answer).right), "{context}: no near miss is refused");
    for nonsense in ["", "§ nonsense \u{0}"] {
        assert!(!mark(nonsense).right, "{context}: {nonsense:?} passes");
    }
    assert!(near_misses.iter().all(|answer| !mark(answer).feedback.is_empty()), "{context}: no hint");
}

fn stored_solution(lesson: &str, question: &str) -> String {
    let path = format!("{}/tests/course/solutions/{lesson}.{question}.txt", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).expect(&path)
}

#[test]
fn toy() {
    check_lab::<crate::toy::Sums>();
}
