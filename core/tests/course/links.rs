//! Links, and what happens to them on the way to a student.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use cardlab_core::labs::LabId;
use cardlab_core::limits;
use cardlab_core::scenario::{Link, Target, codes};
use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};

use crate::toy::{LESSON, Toy};

fn link() -> Link {
    Link { step: Some(14), ..Link::to(Target::Text(LESSON.to_owned())) }
}

fn wrapped(text: &str, line_end: &str) -> String {
    text.as_bytes().chunks(60).map(|line| str::from_utf8(line).unwrap()).collect::<Vec<_>>().join(line_end)
}

fn percent_encoded(text: &str) -> String {
    let encode = |c: char| if c.is_alphanumeric() { c.to_string() } else { format!("%{:02X}", c as u8) };
    text.chars().map(encode).collect()
}

#[test]
fn links_survive_mail_and_course_systems() {
    let example = Link { target: Target::Example("card-sums".into()), ..link() };
    for link in [link(), Link { step: None, ..link() }, Link { step: None, ..example.clone() }, example] {
        let url = format!("https://example.org/a/rather/long/path/to/lab/{}", link.fragment());
        let mut mangled = vec![link.fragment(), link.fragment()[1..].to_owned(), format!("  {url}\n")];
        mangled
            .extend(["\n", "\r\n", " ", "\n> ", "%0D%0A", "%20", "\u{200B}"].map(|end| wrapped(&url, end)));
        mangled.extend(
            [".", ")", ").", "],", ">", "\"", "”", "!", ";", "%29", "&"].map(|end| format!("{url}{end}")),
        );
        mangled.extend([format!("<{url}>"), format!("[lab]({url})"), url.replace('&', "&amp;")]);
        mangled.extend([url.replace('_', "\\_"), format!("{url}?utm_source=mail")]);
        mangled.extend([percent_encoded(&url), percent_encoded(&percent_encoded(&url))]);
        for address in mangled {
            assert_eq!(Link::parse(&address).as_ref(), Ok(&link), "{address}");
        }
    }
}

#[test]
fn a_link_survives_quoted_printable_mail() {
    assert_eq!(Link::parse(&wrapped(&link().fragment().replace('=', "=3D"), "=\r\n")), Ok(link()));
}

#[test]
fn every_cut_is_noticed_or_loses_nothing() {
    let fragment = Link { step: None, ..link() }.fragment();
    let opened = (3..fragment.len()).filter(|&end| match Link::parse(&fragment[..end]) {
        Ok(cut) => {
            assert_eq!(cut.target, link().target);
            true
        }
        Err(error) => {
            assert!([codes::LINK_CUT_OFF, codes::LINK_DAMAGED].contains(&error.code), "{error}");
            false
        }
    });
    assert!(opened.count() <= 2, "only a cut just before the check may open");
    assert_eq!(Link::parse(&fragment[..fragment.len() / 2]).unwrap_err().code, codes::LINK_CUT_OFF);
}

#[test]
fn no_changed_character_opens_another_scenario() {
    let fragment = Link { step: None, ..link() }.fragment();
    for at in 3..fragment.len() {
        for replacement in ["A", "z", "", "*"] {
            let damaged = format!("{}{replacement}{}", &fragment[..at], &fragment[at + 1..]);
            assert!(
                Link::parse(&damaged).ok().is_none_or(|opened| opened.target == link().target),
                "{damaged}"
            );
        }
    }
}

#[test]
fn a_script_can_make_a_link_with_plain_deflate_or_zlib() {
    let (raw, zlib) = (compress_to_vec(LESSON.as_bytes(), 6), compress_to_vec_zlib(LESSON.as_bytes(), 6));
    for data in [URL_SAFE_NO_PAD.encode(&raw), STANDARD.encode(&raw), URL_SAFE_NO_PAD.encode(zlib)] {
        assert_eq!(Link::parse(&format!("#s={data}&step=14")), Ok(link()));
    }
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec(&vec![b' '; limits::SCENARIO_BYTES + 1], 1));
    assert_eq!(Link::parse(&format!("#s={data}")).unwrap_err().code.as_str(), "too-large");
}

#[test]
fn an_unchanged_example_has_a_short_link() {
    let mut scenario = Toy::example("Card-Sums").unwrap();
    assert_eq!(scenario.link(2).fragment(), "#example=card-sums&step=2");
    scenario.setup.numbers.push(4);
    assert_eq!(Toy::open(&Link::parse(&scenario.link(2).fragment()).unwrap().target), Ok(scenario));
}

#[test]
fn other_parameters_are_kept() {
    let fragment = "#file=week%201/%C3%A9.toml&step=3&lab=cache&embed&theme=dark";
    let link = Link::parse(fragment).unwrap();
    assert_eq!(link.target, Target::File("week 1/é.toml".into()));
    assert_eq!((link.lab_id(), link.option("embed")), (Ok(Some(LabId::Cache)), Some("")));
    assert_eq!(link.fragment(), fragment);
}

#[test]
fn the_lab_is_told_from_the_link() {
    let lab = |address: &str| Link::parse(address).unwrap().lab_id().map_err(|error| error.code);
    assert_eq!(lab(&link().fragment()), Ok(Some(LabId::Card)));
    assert_eq!(lab("#example=proof-anything"), Ok(Some(LabId::Proof)));
    assert_eq!(lab("#example=nothing"), Err(codes::UNKNOWN_EXAMPLE));
    assert_eq!(lab("https://example.org/"), Ok(None));
}
