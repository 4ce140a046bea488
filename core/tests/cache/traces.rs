//! Access traces, in the forms of libCacheSim and as people save them.

use cardlab_core::memory::accesses::{self, AccessTrace, Form, ReadOptions};
use cardlab_core::memory::{self, PolicyName, Scope, Settings};
use cardlab_core::{Diagnostic, text};
use fastrand::Rng;

use crate::support::base;
use crate::{assert_says, under};

/// A write has a star.
fn read(bytes: impl AsRef<[u8]>) -> Result<String, Diagnostic> {
    let trace = AccessTrace::read(bytes.as_ref(), ReadOptions::default())?;
    let names = trace.accesses.iter().map(|it| trace.name(it.object) + if it.writes { "*" } else { "" });
    Ok(names.collect::<Vec<_>>().join(" "))
}

/// These bytes are frozen: other programs read them.
#[test]
fn the_three_forms_are_written_as_libcachesim_reads_them() {
    let trace = AccessTrace::from_list("W A, R B, R A").unwrap();
    let [list, csv, binary] =
        [Form::Text, Form::Csv, Form::OracleGeneral].map(|it| accesses::write(&trace.accesses, it));
    assert_eq!(list, b"0\n1\n0\n");
    assert_eq!(csv, b"time,obj_id,obj_size,op\n1,0,1,write\n2,1,1,read\n3,0,1,read\n");
    let records = "01000000 0000000000000000 01000000 0300000000000000
                   02000000 0100000000000000 01000000 FFFFFFFFFFFFFFFF
                   03000000 0000000000000000 01000000 FFFFFFFFFFFFFFFF";
    assert_eq!(binary, text::parse_hex(records).unwrap());
    assert_eq!([list, csv, binary].map(|it| read(it).unwrap()), ["0 1 0", "0* 1 0", "0 1 0"]);
}

#[test]
fn a_trace_reads_as_people_save_it() {
    let utf16: Vec<u8> = "\u{FEFF}7\r\n8\r\n7\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read(utf16).unwrap(), "7 8 7");
    for saved in [
        "\u{FEFF}7\r\n\r\n 8 \r\n007",
        "7\r8\r7\r",
        "# mine\nid\n7\n0x8\n7.0\n",
        "7, 8, 7",
        "```csv\ntime,id\n0,7\n#N/A,8\n2,7\n```\n",
        "0,7,512\n1,8,512\n2,7,512\n",
        "# time, object, size, next\n0, 7, 1, 3\n1, 8, 1, -1\n2, 7, 1, -1\n",
        "My trace\n\nSize;\"Obj ID\"\n1;\"7\"\n;\n1;8\n1;7\n",
        "version,time,op,size,lbn\n1,5,2a,512,7\n1,6,2a,512,8\n1,7,28,512,7\n",
        "time\tkey\n0\t7\n1\t8\n2\t7\n",
    ] {
        assert_eq!(read(saved).as_deref(), Ok("7 8 7"), "{saved:?}");
    }
    assert_eq!(read("w a; r b\nWRITE a").unwrap(), "a* b a*");
    assert_eq!(read("18446744073709551615\n18446744073709551614").unwrap().len(), 41);
    assert_eq!(["", "time,obj_id,obj_size,op\n"].map(|empty| read(empty).unwrap()), ["", ""]);
}

#[test]
fn what_is_no_trace_is_refused_at_its_place() {
    let check = |bytes: &[u8], words| assert_says(&read(bytes).unwrap_err(), "bad-trace", words);
    check(b"1\n2 3 4\n", "line 2");
    check(b"when,what\n1,2\n", "--id-column");
    check(b"time,id\n1,2\n2\n", "no id in column 2");
    check(b"1.23457E+17\n", "spreadsheet");
    check(b"1\n#REF!\n", "spreadsheet's error");
    check(&[0; 30], "The last record has 6 of its 24 bytes");
    check(&base("wallet-305.cap").bytes, "archive");
    let chosen = AccessTrace::read(b"when,what\n1,2\n2,2\n", ReadOptions { form: None, id_column: Some(2) });
    assert_eq!(chosen.unwrap().objects(), 1);
}

#[test]
fn a_policy_that_needs_a_method_says_so() {
    let trace = AccessTrace::from_list("A, B, C").unwrap();
    let error = |policy| accesses::replay(&trace, 2, &under(policy, 0)).unwrap_err();
    assert_says(&error(PolicyName::Flow), "bad-setting", "flow graph");
    assert_says(&error(PolicyName::Custom), "bad-score", "`erase` is not known");
    assert_says(&error(PolicyName::AllInRam), "bad-setting", "needs 3 slots");
}

#[test]
fn no_truncation_or_change_of_a_trace_panics() {
    let (package, mut rng) = (base("wallet-305.cap").package(), Rng::with_seed(1));
    let requests = memory::requests([(&package, Scope::File)], &Settings::default());
    let mut outcomes = [0, 0];
    for &form in Form::ALL {
        let bytes = accesses::write(&requests, form);
        for _ in 0..600 {
            let mut bytes = bytes[..rng.usize(1..=bytes.len())].to_vec();
            let (at, any) = (rng.usize(..bytes.len()), rng.u8(..));
            bytes[at] = rng.choice([any, b',', b'"', b' ', 0xC3]).unwrap();
            let trace = AccessTrace::read(&bytes, ReadOptions::default());
            outcomes[usize::from(trace.is_ok())] += 1;
            if let Ok(trace) = trace {
                let replay = accesses::replay(&trace, rng.usize(..5), &under(PolicyName::Belady, 0)).unwrap();
                assert!((trace.objects()..=replay.requests).contains(&replay.misses));
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}
