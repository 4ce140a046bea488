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

/// The rows, without the columns `submission` and `notes`.
fn marks(csv: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
    let middle =
        |row: csv::StringRecord| row.iter().take(row.len() - 1).skip(1).collect::<Vec<_>>().join("|");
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
fn an_assignment_needs_questions() {
    let run = cardlab(&["grade", "card-pin-file", "card-pin-file"]);
    assert_eq!((run.code, run.stdout.as_str()), (2, ""));
    assert!(run.stderr.contains("no questions"));
}
