//! `cardlab grade`.

use crate::{Folder, cardlab, cardlab_with_input};

const ASSIGNMENT: &str = r#"format = 1
lab = "card"
title = "Week 2"
pin = "1234"
initial = "locked"
script = "verify 1234"
files = [{ path = "3F00/5001", data = "01" }]

[state.locked]
verify = ["open", "open"]

[state.open]
select_child = ["open", "open"]
read_binary = ["open", "open"]

[[questions]]
id = "apdu"
kind = "write-apdu"
command = "read 0 4"

[[questions]]
id = "hole"
kind = "close-hole"
points = 3
"#;

fn submission(student: &str, apdu: &str) -> String {
    format!("{ASSIGNMENT}\n[submission]\nstudent = '{student}'\nanswers.apdu = '{apdu}'\n")
}

/// The rows, from the column `student` to the last question's points.
fn marks(csv: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
    let middle = |row: csv::StringRecord| row.iter().take(7).skip(1).collect::<Vec<_>>().join("|");
    reader.records().map(|row| middle(row.unwrap())).collect()
}

#[test]
fn a_class_is_marked_and_one_bad_submission_does_not_stop_it() {
    let folder = Folder::new();
    let assignment = folder.write("assignment.toml", ASSIGNMENT);
    let link = cardlab_with_input(&["link", "-"], submission("s2", "00 B0 00 00 04")).stdout;
    folder.write("in/1/work.toml", submission("s1", "00 B0 00 00 05"));
    folder.write("in/2/link.txt", &link);
    folder.write("in/3/cut.txt", &link[..100]);
    folder.write("in/4/easier.toml", submission("s4", "00 B0 00 00 01").replace("read 0 4", "read 0 1"));
    folder.write(
        "in/5/shared.toml",
        ASSIGNMENT.replace("verify = [\"open\", \"open\"]", "verify = [\"open\", \"locked\"]"),
    );
    folder.write("in/.DS_Store", [0xFF]);

    let run = cardlab(&["grade", &assignment, &folder.path("in"), &link]);
    let expected = [
        "student|status|score|out_of|apdu|hole",
        "s1|graded|0|4|0|",
        "s2|graded|1|4|1|",
        "|unreadable||||",
        "s4|graded|0|4|0|",
        "|graded|3|4||3",
        "s2|graded|1|4|1|",
    ];
    assert_eq!(marks(&run.stdout), expected, "{run:?}");
    assert!(run.stdout.contains("cut off") && run.stdout.contains("has the same student's name"));
    assert_eq!(run.code, 2);
}

#[test]
fn a_students_text_is_never_a_formula() {
    let folder = Folder::new();
    let (assignment, grades) = (folder.write("assignment.toml", ASSIGNMENT), folder.path("grades.csv"));
    let run = cardlab_with_input(&["grade", &assignment, "-", "-o", &grades], submission("=1+1;@x", ""));
    let csv = std::fs::read_to_string(grades).unwrap();
    assert!(csv.starts_with('\u{FEFF}') && csv.contains("\"'=1+1;@x\""), "{csv}");
    assert_eq!(run.code, 0);
}

#[test]
fn json_has_an_object_for_each_submission() {
    let folder = Folder::new();
    let handed_in = folder.write("s1.toml", submission("s1", "00b0000004"));
    let objects = cardlab(&["grade", "--json", &folder.write("a.toml", ASSIGNMENT), &handed_in]).json();
    assert_eq!((objects.len(), &objects[0]["score"], &objects[0]["file"]), (1, &1.into(), &handed_in.into()));
}

#[test]
fn tries_and_other_variants_follow_the_columns_of_the_first_release() {
    let new = include_str!("../../../core/tests/course/frozen/submission-2-card.toml");
    let old = include_str!("../../../core/tests/course/frozen/submission-1-card.toml");
    let folder = Folder::new();
    let (new, old) =
        (folder.write("new.toml", new), folder.write("old.toml", old.replace("\"s1\"", "\"s3\"")));
    let csv = cardlab(&["grade", &old, &new, &old]).stdout;
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
    let rows: Vec<csv::StringRecord> = reader.records().map(Result::unwrap).collect();
    let added: Vec<String> =
        rows.iter().map(|row| row.iter().skip(10).collect::<Vec<_>>().join("|")).collect();
    let headings =
        "other_variants|tries|tries:past-the-end|tries:sibling|tries:spell-read|tries:spell-verify";
    assert_eq!(added, [headings, "spell-read, spell-verify|7|3|1|2|1", "|||||"]);
    assert_eq!((&rows[0][9], &rows[1][3]), ("notes", "4"));
    assert!(rows[1][9].contains("`spell-read` answers the variant of s3, who has handed in too"), "{csv}");

    let strict = cardlab(&["grade", "--json", "--own-variants", &old, &new]).json();
    assert_eq!((&strict[0]["score"], &strict[0]["tries"]), (&2.into(), &7.into()));
}

#[test]
fn a_question_out_of_reach_fails_a_run_and_is_still_graded() {
    let folder = Folder::new();
    let locked = folder.write("locked.toml", format!("{ASSIGNMENT}\n[view]\nlocked = [\"automaton\"]\n"));
    let run = cardlab(&["run", "--json", &locked]);
    let failure = &run.json()[0]["failures"][0];
    assert_eq!((run.code, &failure["code"]), (1, &"question-out-of-reach".into()));
    assert_eq!(failure["place"]["line"], ASSIGNMENT.lines().count() + 3);
    assert!(cardlab(&["link", &locked]).stderr.contains("Take `automaton` out of `view.locked`."));

    let graded =
        cardlab(&["grade", "--json", &locked, &folder.write("s1.toml", submission("s1", "00b0000004"))]);
    assert_eq!((graded.code, &graded.json()[0]["score"]), (0, &1.into()));
}

#[test]
fn an_assignment_needs_questions() {
    let run = cardlab(&["grade", "card-pin-file", "card-pin-file"]);
    assert_eq!((run.code, run.stdout.as_str()), (2, ""));
    assert!(run.stderr.contains("no questions"));
}
