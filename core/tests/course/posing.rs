//! A lesson as one student meets it.

use cardlab_core::labs::cache::CacheSetup;
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::scenario::{Lab, Scenario};

fn check_order<L: Lab>() {
    for entry in L::LESSONS {
        let lesson = Scenario::<L>::example(entry.id).unwrap();
        let (posed, outline) = lesson.pose_lesson("");
        assert_eq!(outline.pages.len(), lesson.notes.len() + posed.len() + 1, "{}", entry.id);
        assert_eq!(lesson.pose_lesson("Ada").1, outline, "{}", entry.id);
    }
}

#[test]
fn no_page_moves_when_a_student_gives_a_name() {
    check_order::<VerifySetup>();
    check_order::<CacheSetup>();
}
