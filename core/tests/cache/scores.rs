//! Scoring expressions.

use cardlab_core::Place;
use cardlab_core::memory::score::{Expression, Fact};
use fastrand::Rng;

use crate::assert_says;

/// For a map of age 3 that is dirty, and of which every other fact is 0.
fn value(expression: &Expression) -> f64 {
    let fact =
        |fact| [(Fact::Age, 3.0), (Fact::Dirty, 1.0)].iter().find(|it| it.0 == fact).map_or(0.0, |it| it.1);
    expression.evaluate(fact, &mut Vec::new())
}

#[track_caller]
fn check(text: &str, expected: f64) {
    assert_eq!(value(&text.parse().unwrap()), expected);
}

#[track_caller]
fn check_error(text: &str, place: (u32, u32), words: &str) {
    let error = text.parse::<Expression>().unwrap_err();
    assert_says(&error, "bad-score", words);
    assert!(matches!(error.place, Place::Text { line, column, .. } if (line, column) == place), "{error:?}");
}

#[test]
fn operators_bind_as_usual() {
    check("1 + 2 * age", 7.0);
    check("10 - age - 1", 6.0);
    check("-(age + 1) % 3", -1.0);
    check("age > 2 and not dirty or uses == 0", 1.0);
    check("dirty ? erase ? 1 : 2 : 3", 2.0);
    check("if(waiting, 5, min(age, 2) + max(1, abs(-4)))", 6.0);
    check("age / uses + age % uses", 0.0);
}

#[test]
fn an_expression_reads_as_people_type_it() {
    for text in ["\u{FEFF}AGE\u{A0}− 2 × Dirty\r\n", "# mine\nage - 2*dirty # cheap first", "age – 2 · dirty"]
    {
        check(text, 1.0);
    }
}

#[test]
fn errors_are_in_place() {
    check_error("age + drity", (1, 7), "Did you mean `dirty`?");
    check_error("age +\n  2 uses", (2, 5), "An operator is missing before `uses`");
    check_error("2age", (1, 1), "`2 * age`");
    check_error("(age + 1", (1, 9), "`)` is missing at the end");
    check_error("age)", (1, 4), "closes nothing");
    check_error("min(age)", (1, 8), "`min` takes 2 values");
    check_error("", (1, 1), "The facts are age, stay");
    check_error(&"(".repeat(500), (1, 65), "nested");
    assert_says(&"1+".repeat(5_000).parse::<Expression>().unwrap_err(), "too-large", "characters");
}

#[test]
fn no_text_panics_and_every_value_is_a_number() {
    let words = "age dirty ( ) ( ) + - * / % ? : , min if not 0 1e308 .5 < == é × # \n"
        .split(' ')
        .collect::<Vec<_>>();
    let (mut rng, mut read) = (Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..8)).map(|_| format!("{} ", rng.choice(&words).unwrap())).collect();
        if let Ok(expression) = text.parse::<Expression>() {
            assert!(value(&expression).is_finite(), "{text}");
            read += 1;
        }
    }
    assert!(read > 500);
}
