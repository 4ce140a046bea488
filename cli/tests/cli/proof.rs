//! `cardlab proof`.

use crate::{Folder, cardlab, corpus};

#[test]
fn a_certificate_is_made_and_then_checked() {
    let folder = Folder::new();
    let (file, proof) = (corpus("caps/wallet-305.cap"), folder.path("wallet.proof"));
    let made = cardlab(&["proof", "make", &file, "-o", &proof, "--json"]);
    let checked = cardlab(&["proof", "check", &file, &proof, "--json"]);
    let size = std::fs::read(&proof).unwrap().len();
    for run in [made, checked] {
        assert_eq!(run.code, 0, "{run:?}");
        assert_eq!(
            (&run.json()[0]["verdict"], &run.json()[0]["proof_bytes"]),
            (&"accepted".into(), &size.into())
        );
    }
    let text = cardlab(&["proof", "check", &file, &proof]).stdout;
    assert!(text.contains(&format!("with a certificate of {size} bytes")), "{text}");
}

#[test]
fn a_wrong_certificate_is_named_as_the_cause() {
    let folder = Folder::new();
    let (wallet, hello, proof) =
        (corpus("caps/wallet-305.cap"), corpus("caps/hello-305.cap"), folder.path("p"));
    cardlab(&["proof", "make", &wallet, "-o", &proof]);
    for (file, proof, code, words) in [
        (&hello, &proof, 1, "made for another file"),
        (&wallet, &hello, 2, "not a certificate"),
        (&wallet, &folder.path("absent"), 2, "no such file"),
    ] {
        let run = cardlab(&["proof", "check", file, proof]);
        assert!(run.code == code && run.stderr.contains(words) && run.stderr.contains(proof), "{run:?}");
    }
}

#[test]
fn nothing_is_written_for_a_file_that_is_not_accepted() {
    let folder = Folder::new();
    let proof = folder.write("kept", "as it was");
    assert_eq!(cardlab(&["proof", "make", &corpus("caps/wide-222.cap"), "-o", &proof]).code, 1);
    let (purse, emv) = (corpus("caps/epurse-305.cap"), corpus("caps/emv-305.exp"));
    assert_eq!(cardlab(&["proof", "make", &purse, "-o", &proof]).code, 3);
    assert_eq!(std::fs::read(&proof).unwrap(), b"as it was");

    assert_eq!(cardlab(&["proof", "make", &purse, "-o", &proof, "--export", &emv]).code, 0);
    assert_eq!(cardlab(&["proof", "check", &purse, &proof, "--export", &emv]).code, 0);
    assert_eq!(cardlab(&["proof", "check", &purse, &proof]).code, 3);
}

#[test]
fn the_cap_file_is_not_overwritten() {
    let (folder, bytes) = (Folder::new(), std::fs::read(corpus("caps/hello-305.cap")).unwrap());
    let file = folder.write("hello.cap", &bytes);
    assert_eq!(cardlab(&["proof", "make", &file, "-o", &file]).code, 2);
    assert_eq!(std::fs::read(&file).unwrap(), bytes);
}

#[test]
fn a_comparison_follows_its_flags_and_goes_on_after_a_bad_file() {
    let (wallet, wide) = (corpus("caps/wallet-305.cap"), corpus("caps/wide-222.cap"));
    let run = cardlab(&["proof", "compare", &wide, &wallet, "--baud", "12000", "--json"]);
    let lines = run.json();
    assert_eq!((run.code, &lines[0]["verdict"]), (1, &"rejected".into()));
    assert_eq!(
        lines[1]["costs"]["stand_alone"]["download_ms"].as_f64(),
        lines[1]["counted"]["load_bytes"].as_f64()
    );
    assert!(cardlab(&["proof", "compare", &wallet]).stdout.contains("already meet the rule"));
    assert_eq!(cardlab(&["proof", "compare", &wallet, "--baud", "0"]).code, 2);
}
