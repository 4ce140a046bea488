//! The paper's directory structure: a tree of files under the master file.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use cardlab_base::{Diagnostic, Result, limits, text};
use serde::{Deserialize, Serialize};

use super::codes;

/// A card's files. No two directories share an AID, and no two children of one directory a FID.
#[derive(Clone, Debug, PartialEq)]
pub struct Directory {
    files: Vec<File>,
    by_aid: BTreeMap<Vec<u8>, Address>,
    by_fid: BTreeMap<(Address, Fid), Address>,
}

/// A node of the tree: a directory or an elementary file.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// Its identifier within its parent.
    pub fid: Fid,
    /// A label for people. The card never sees it.
    pub name: String,
    /// What kind of file it is, with what that kind holds.
    pub body: Body,
    /// The directory that holds it. The master file has none.
    pub parent: Option<Address>,
    /// The files that it holds, in the order in which they were added.
    pub children: Vec<Address>,
}

/// The three kinds of file.
#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    /// The root directory, 3F00.
    Master,
    /// A directory, which this AID selects from anywhere.
    Dedicated(Aid),
    /// A file of bytes, whose length never changes.
    Elementary {
        /// Its bytes as the card is issued.
        data: Vec<u8>,
        /// The accesses that the designer means to need the PIN. Only the automaton can enforce that.
        needs_pin: Vec<Access>,
    },
}

/// A way to get at the bytes of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Access {
    /// By READ BINARY.
    Read,
    /// By UPDATE BINARY.
    Update,
}

impl Access {
    /// Both kinds, in the order of declaration.
    pub const ALL: [Self; 2] = [Self::Read, Self::Update];

    /// The word that ends "the file can be …".
    pub fn participle(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Update => "updated",
        }
    }
}

impl File {
    /// Whether it holds bytes, and so is no directory.
    pub fn is_elementary(&self) -> bool {
        matches!(self.body, Body::Elementary { .. })
    }

    /// Its bytes as the card is issued. A directory has none.
    pub fn issued_data(&self) -> &[u8] {
        match &self.body {
            Body::Elementary { data, .. } => data,
            _ => &[],
        }
    }

    /// Whether this access is meant to need the PIN. It never is for a directory.
    pub fn needs_pin(&self, access: Access) -> bool {
        matches!(&self.body, Body::Elementary { needs_pin, .. } if needs_pin.contains(&access))
    }
}

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name.as_str() {
            "" => write!(f, "{}", self.fid),
            name => write!(f, "{} ({name:.40})", self.fid),
        }
    }
}

impl Default for Directory {
    fn default() -> Self {
        let master = File {
            fid: Fid::MASTER,
            name: String::new(),
            body: Body::Master,
            parent: None,
            children: Vec::new(),
        };
        Self { files: vec![master], by_aid: BTreeMap::new(), by_fid: BTreeMap::new() }
    }
}

impl Directory {
    /// Adds a file to a directory that is already there.
    pub fn add(&mut self, path: &Path, name: &str, body: Body) -> Result<Address> {
        text::within_limit("The card", self.files.len(), limits::CARD_FILES, "files")?;
        let Some((&fid, above)) = path.0.split_last() else {
            return Err(Diagnostic::new(
                codes::CARD_FILE,
                "The master file 3F00 has neither an AID nor data.",
            )
            .with_hint("Every card has it already. Put files under it, such as `3F00/5000`."));
        };
        let above = Path(above.to_vec());
        let parent = self.find(&above).ok_or_else(|| {
            Diagnostic::new(codes::CARD_PATH, format!("The directory {above} is not among the files."))
                .with_hint(format!("Add `{{ path = \"{above}\", aid = \"…\" }}`."))
        })?;
        if self[parent].is_elementary() {
            let message = format!("{above} is an elementary file, so it cannot hold {fid}.");
            return Err(Diagnostic::new(codes::CARD_PATH, message));
        }
        if self.child(parent, fid).is_some() {
            let message = format!("{above} already holds a file with the FID {fid}.");
            return Err(Diagnostic::new(codes::CARD_DUPLICATE, message)
                .with_hint("SELECT could not tell the two apart. Give one of them another FID."));
        }
        let address = Address(self.files.len() as u16);
        if let Body::Dedicated(aid) = &body {
            if let Some(other) = self.with_aid(aid.as_bytes()) {
                let message = format!("The AID {aid} already belongs to {}.", self.path(other));
                return Err(Diagnostic::new(codes::CARD_DUPLICATE, message)
                    .with_hint("SELECT could not tell the two apart. Give one of them another AID."));
            }
            self.by_aid.insert(aid.as_bytes().to_vec(), address);
        }
        self.by_fid.insert((parent, fid), address);
        self.files[parent.index()].children.push(address);
        self.files.push(File {
            fid,
            name: name.to_owned(),
            body,
            parent: Some(parent),
            children: Vec::new(),
        });
        Ok(address)
    }

    /// The directory that has this AID, if any does. This is the paper's DA.
    pub fn with_aid(&self, aid: &[u8]) -> Option<Address> {
        self.by_aid.get(aid).copied()
    }

    /// The file of `parent` that has this FID, if any does. This is the paper's FA.
    pub fn child(&self, parent: Address, fid: Fid) -> Option<Address> {
        self.by_fid.get(&(parent, fid)).copied()
    }

    /// The file that a path leads to, if there is one.
    pub fn find(&self, path: &Path) -> Option<Address> {
        path.0.iter().try_fold(Address::MASTER, |parent, &fid| self.child(parent, fid))
    }

    /// The path that leads to a file.
    pub fn path(&self, address: Address) -> Path {
        let upwards = std::iter::successors(Some(&self[address]), |file| Some(&self[file.parent?]));
        let mut fids: Vec<Fid> = upwards.filter(|file| file.parent.is_some()).map(|file| file.fid).collect();
        fids.reverse();
        Path(fids)
    }

    /// Every file with its address, in the order in which they were added. The master file is first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Address, &File)> {
        self.files.iter().enumerate().map(|(index, file)| (Address(index as u16), file))
    }

    /// Every file with its depth, each directory just before what it holds.
    pub fn outline(&self) -> Vec<(Address, usize)> {
        let (mut outline, mut pending) = (Vec::new(), vec![(Address::MASTER, 0)]);
        while let Some((address, depth)) = pending.pop() {
            outline.push((address, depth));
            pending.extend(self[address].children.iter().rev().map(|&child| (child, depth + 1)));
        }
        outline
    }
}

impl std::ops::Index<Address> for Directory {
    type Output = File;

    fn index(&self, address: Address) -> &File {
        &self.files[address.index()]
    }
}

/// Where a file is in its [`Directory`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Address(u16);

impl Address {
    /// The address of the master file on every card.
    pub const MASTER: Self = Self(0);

    /// The number of the file, from 0, for tables that go by address.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A file's name within its directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Fid(pub u16);

impl Fid {
    /// The identifier that ISO 7816-4 gives to the master file.
    pub const MASTER: Self = Self(0x3F00);
}

impl fmt::Display for Fid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04X}", self.0)
    }
}

/// A directory's name on the whole card. ISO 7816-4 allows it fewer bytes than a package's AID has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Aid(Vec<u8>);

impl Aid {
    /// Its 1 to 16 bytes, as SELECT sends them.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

impl FromStr for Aid {
    type Err = Diagnostic;

    fn from_str(digits: &str) -> Result<Self> {
        let bytes = text::parse_hex(digits)?;
        if !(1..=16).contains(&bytes.len()) {
            let message = format!("A directory's AID has 1 to 16 bytes, and this has {}.", bytes.len());
            return Err(Diagnostic::new(codes::CARD_FILE, message));
        }
        Ok(Self(bytes))
    }
}

impl fmt::Display for Aid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text::hex(&self.0))
    }
}

/// The FIDs that lead down from the master file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path(pub Vec<Fid>);

impl FromStr for Path {
    type Err = Diagnostic;

    fn from_str(written: &str) -> Result<Self> {
        let fault = |message: String| {
            Diagnostic::new(codes::CARD_PATH, message).with_hint("A path looks like `3F00/5000/5001`.")
        };
        let parts = written.split(['/', '\\']).map(str::trim).filter(|part| !part.is_empty());
        let fids = parts.map(|part| match text::parse_hex(part).as_deref() {
            Ok(&[high, low]) => Ok(Fid(u16::from_be_bytes([high, low]))),
            _ => Err(fault(format!("`{part:.20}` is not a FID, which is four hexadecimal digits."))),
        });
        let fids = fids.collect::<Result<Vec<Fid>>>()?;
        text::within_limit("The path", fids.len(), limits::NESTING, "levels")?;
        match &fids[..] {
            [Fid::MASTER, below @ ..] => Ok(Self(below.to_vec())),
            _ => Err(fault("A path starts at the master file, 3F00.".to_owned())),
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Fid::MASTER)?;
        for fid in &self.0 {
            write!(f, "/{fid}")?;
        }
        Ok(())
    }
}
