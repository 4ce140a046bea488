//! Random cards and commands as plain data, from which both the model and the paper's χ are fed.

use std::collections::BTreeMap;
use std::fmt::Write;

use cardlab_core::labs::card::CardSetup;
use cardlab_core::os::CardDefinition;
use cardlab_core::scenario::from_toml;
use cardlab_core::text::hex;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7816), failure_persistence: None, ..Config::default() }
}

pub const PIN: &[u8] = b"42";
pub const NAMES: [&str; 5] = ["select_aid", "select_child", "read_binary", "update_binary", "verify"];

/// The FIDs below the master file.
pub type Path = Vec<u16>;

#[derive(Clone, Debug)]
pub struct Sketch {
    pub directories: BTreeMap<Path, Vec<u8>>,
    /// The bytes, and whether the file needs the PIN.
    pub files: BTreeMap<Path, (Vec<u8>, bool)>,
    pub max_failures: u8,
    pub published: bool,
    /// By state, then by the index in `NAMES`. State 0 is the initial one.
    pub table: Vec<[Option<(usize, usize)>; 5]>,
}

#[derive(Clone, Debug)]
pub enum Order {
    SelectAid(Vec<u8>),
    SelectChild(u16),
    Read(u16, u8),
    Update(u16, Vec<u8>),
    Verify(Vec<u8>),
    Reset,
}

/// Few FIDs and AIDs, so that commands often hit, and FIDs repeat in different directories.
pub fn sketches() -> impl Strategy<Value = Sketch> {
    let entries = vec(
        (any::<usize>(), 1..4u16, proptest::option::weighted(0.6, vec(any::<u8>(), 0..5)), any::<bool>()),
        0..8,
    );
    let tables = (1..5usize).prop_flat_map(|states| {
        vec(proptest::array::uniform5(proptest::option::weighted(0.75, (0..states, 0..states))), states)
    });
    (entries, 0..5u8, any::<bool>(), tables).prop_map(|(entries, max_failures, published, table)| {
        let mut sketch =
            Sketch { directories: BTreeMap::new(), files: BTreeMap::new(), max_failures, published, table };
        for (parent, fid, data, protected) in entries {
            let mut path = sketch
                .directories
                .keys()
                .nth(parent % (sketch.directories.len() + 1))
                .cloned()
                .unwrap_or_default();
            path.push(fid);
            if sketch.directories.contains_key(&path) || sketch.files.contains_key(&path) {
                continue;
            }
            match data {
                Some(data) => drop(sketch.files.insert(path, (data, protected))),
                None => drop(sketch.directories.insert(path, aid(sketch.directories.len() as u8))),
            }
        }
        sketch
    })
}

pub fn aid(number: u8) -> Vec<u8> {
    vec![0xF0, 1, 2, 3, number]
}

pub fn orders() -> impl Strategy<Value = Order> {
    prop_oneof![
        2 => (0..4u8).prop_map(|number| Order::SelectAid(aid(number))),
        5 => (1..4u16).prop_map(Order::SelectChild),
        4 => (0..5u16, 0..4u8).prop_map(|(offset, length)| Order::Read(offset, length)),
        4 => (0..4u16, vec(any::<u8>(), 1..3)).prop_map(|(offset, data)| Order::Update(offset, data)),
        2 => Just(Order::Verify(PIN.to_vec())),
        1 => prop_oneof![Just(&b"4"[..]), Just(&b"420"[..]), Just(&b"24"[..])].prop_map(|pin| Order::Verify(pin.to_vec())),
        1 => Just(Order::Reset),
    ]
}

pub fn written(path: &[u16]) -> String {
    path.iter().fold("3F00".to_owned(), |text, fid| format!("{text}/{fid:04X}"))
}

impl Sketch {
    /// By way of TOML, as a user's card comes.
    pub fn card(&self) -> CardDefinition {
        let rule = if self.published { "published" } else { "strict" };
        let mut text =
            format!("pin = '42'\nmax_failures = {}\nverify = '{rule}'\nfiles = [\n", self.max_failures);
        for (path, (data, protected)) in &self.files {
            let public = if *protected { "" } else { ", needs_pin = []" };
            writeln!(text, "{{ path = '{}', data = '{}'{public} }},", written(path), hex(data)).unwrap();
        }
        for (path, aid) in &self.directories {
            writeln!(text, "{{ path = '{}', aid = '{}' }},", written(path), hex(aid)).unwrap();
        }
        text += "]\n";
        for (state, row) in self.table.iter().enumerate() {
            writeln!(text, "[state.s{state}]").unwrap();
            for (name, (ok, fail)) in NAMES.iter().zip(row).filter_map(|(name, next)| Some((name, (*next)?)))
            {
                writeln!(text, "{name} = ['s{ok}', 's{fail}']").unwrap();
            }
        }
        from_toml::<CardSetup>(&text).unwrap().card().unwrap()
    }
}

impl Order {
    /// A line of a script, spelled here and not by the model.
    pub fn line(&self) -> String {
        match self {
            Self::SelectAid(aid) => format!("00A40400{:02X}{}", aid.len(), hex(aid)),
            Self::SelectChild(fid) => format!("00A4000002{fid:04X}"),
            Self::Read(offset, length) => format!("00B0{offset:04X}{length:02X}"),
            Self::Update(offset, data) => format!("00D6{offset:04X}{:02X}{}", data.len(), hex(data)),
            Self::Verify(pin) => format!("00200000{:02X}{}", pin.len(), hex(pin)),
            Self::Reset => "reset".to_owned(),
        }
    }
}

pub fn script(orders: &[Order]) -> String {
    orders.iter().map(|order| order.line() + "\n").collect()
}
