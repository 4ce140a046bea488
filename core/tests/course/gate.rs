//! Lessons in which the timeline does not pass an open question.

use cardlab_core::labs;
use cardlab_core::labs::card::CardSetup;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::scenario::{Lab, Page, Progress, Question, Remedy, Scenario, Submission, Task};

const CARD: &str = r#"lab = "card"
pin = "1234"
initial = "locked"
script = "verify 0000\nverify 1234\nselect 5001\nread 0 1\nread 0 2"
files = [{ path = "3F00/5001", data = "01" }]
state.locked = { verify = ["open", "locked"] }
state.open = { select_child = ["open", "open"], read_binary = ["open", "open"] }
view.stop_at_questions = true
notes = [{ text = "First" }, { step = 3, text = "Second" }]
"#;
const EARLY: &str = "{ id = 'early', kind = 'predict-answer', step = 2 }";
const LATE: &str = "{ id = 'late', kind = 'predict-state', step = 5 }";
const WORK: &str = "{ id = 'work', kind = 'break-in' }";

fn lesson(questions: &[&str]) -> Scenario<CardSetup> {
    Scenario::parse(&format!("{CARD}questions = [{}]", questions.join(", "))).unwrap()
}

fn stop<L: Lab>(lesson: &Scenario<L>, progress: &Progress) -> Option<usize> {
    lesson.gate(progress)?.last_step(&lesson.setup)
}

#[test]
fn the_timeline_waits_at_each_prediction_until_it_is_solved() {
    let (lesson, mut progress) = (lesson(&[EARLY, LATE, WORK]), Progress::default());
    assert_eq!((lesson.obstacles(), stop(&lesson, &progress)), (vec![], Some(1)));
    let (gate, outline) = (lesson.gate(&progress).unwrap(), lesson.pose_lesson("").1);
    let closed: Vec<bool> = (0..outline.pages.len()).map(|page| gate.closes(&outline, page)).collect();
    assert_eq!(closed, [false, false, true, true, true, false]);
    assert_eq!(gate.last_step(&lesson.setup.with_script("reset")), Some(1), "an edit does not open it");

    for (index, right, expected) in [(0, false, Some(1)), (0, true, Some(4)), (1, true, None)] {
        progress.answer(&lesson, index, "", Some(right));
        assert_eq!(stop(&lesson, &progress), expected);
    }
}

#[test]
fn only_a_lesson_that_asks_for_it_stops_and_no_submission_does() {
    let mut lesson = lesson(&[EARLY]);
    assert_eq!(Scenario::parse(&lesson.to_toml()).as_ref(), Ok(&lesson));
    assert_eq!(stop(&lesson.handed_in(Submission::default()), &Progress::default()), None);
    lesson.view.stop_at_questions = false;
    assert_eq!(stop(&lesson, &Progress::default()), None);
}

#[test]
fn without_marks_any_answer_opens_the_gate_and_is_then_final() {
    let (mut lesson, mut progress) = (lesson(&[EARLY, LATE, WORK]), Progress::default());
    lesson.view.marks_after_hand_in = true;
    for (index, answer) in [(0, "a guess"), (0, "what the next step showed"), (2, "reset"), (2, "read 0 1")] {
        progress.answer(&lesson, index, answer, None);
    }
    assert_eq!(stop(&lesson, &progress), Some(4));
    let answers = progress.submission(&lesson.progress_key(), &lesson).answers;
    assert_eq!(answers.iter().map(|(_, answer)| answer).collect::<Vec<_>>(), ["a guess", "read 0 1"]);
    progress.hand_in(&lesson);
    assert_eq!(stop(&lesson, &progress), None);
}

#[test]
fn a_question_behind_the_stop_of_a_later_one_is_an_obstacle() {
    for (first, cause) in [(LATE, "It is asked at step 4"), (WORK, "It needs the whole timeline")] {
        let mut lesson = lesson(&[first, EARLY]);
        let [obstacle] = &lesson.obstacles()[..] else { panic!("{:?}", lesson.obstacles()) };
        let message = &obstacle.fault.diagnostic.message;
        assert!(
            message.contains(cause) && message.contains("step 1 until question 2 (`early`)"),
            "{message}"
        );
        assert_eq!(obstacle.remedy, Some(Remedy::Move { from: 1, to: 0 }));
        lesson.apply(Remedy::Move { from: 1, to: 0 });
        assert_eq!(lesson.obstacles(), []);
    }
}

#[test]
fn a_note_beyond_the_stop_and_before_its_question_is_an_obstacle() {
    let lesson = lesson(&["{ kind = 'write-apdu', command = 'read 0 1' }", EARLY]);
    assert!(lesson.obstacles()[0].fault.diagnostic.message.contains("A note at step 3 comes before it"));
}

#[test]
fn a_variant_behind_the_stop_of_a_later_question_is_an_obstacle() {
    let mut lesson = Scenario::<VerifySetup>::example("verify-loop").unwrap();
    let steps = 0..VerifySetup::last_step(&lesson).unwrap();
    let tasks = steps.filter_map(|step| <VerifySetup as Lab>::Task::predict(&lesson, step));
    lesson.questions = tasks.zip(["q1", "q2"]).map(|(task, id)| Question::new(id, task)).collect();
    lesson.view.stop_at_questions = true;
    assert_eq!(lesson.obstacles(), []);
    lesson.questions[0].vary = true;
    assert!(lesson.obstacles()[0].fault.diagnostic.message.contains("One of its variants is asked at step"));
}

/// Takes each lesson's pages in order, and sees that the gate lets each be shown where it is meant to be.
fn walk<L: Lab>(lessons: impl IntoIterator<Item = Scenario<L>>) {
    for mut lesson in lessons {
        lesson.view.stop_at_questions = true;
        let (mut progress, key) = (Progress::default(), lesson.progress_key());
        progress.rename("s1");
        let (posed, outline) = lesson.pose_lesson("s1");
        for (at, &page) in outline.pages.iter().enumerate() {
            let (setup, step) = match page {
                Page::Note(note) => (&lesson.setup, lesson.notes[note].step),
                Page::Question(index) => {
                    let posed = posed[index].as_ref().unwrap();
                    (posed.start.as_ref().unwrap_or(&lesson.setup), posed.step.unwrap_or(0))
                }
                Page::End => (&lesson.setup, usize::MAX),
            };
            if let Some(gate) = lesson.gate_among(&posed, &outline, &key, &progress) {
                let is_in_reach = gate.last_step(setup).is_none_or(|last| step <= last);
                assert!(is_in_reach && !gate.closes(&outline, at), "{key}, {page:?}");
            }
            if let Page::Question(index) = page {
                progress.answer(&lesson, index, "", Some(true));
            }
        }
    }
}

fn built_in<L: Lab>() -> impl Iterator<Item = Scenario<L>> {
    L::LESSONS.iter().map(|entry| Scenario::example(entry.id).unwrap())
}

#[test]
fn every_lesson_can_be_finished_with_the_gate_on_whatever_its_obstacles() {
    walk(built_in::<VerifySetup>());
    walk(built_in::<labs::cache::CacheSetup>());
    walk(built_in::<labs::proof::ProofSetup>());
    walk(built_in::<labs::contracts::ContractsSetup>());
    walk(built_in::<CardSetup>().chain([lesson(&[LATE, EARLY]), lesson(&[WORK, EARLY])]));
}
