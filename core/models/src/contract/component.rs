//! The contract as a custom component: tables 3 and 4 of the ClaimChecker paper, byte for byte.

use cardlab_base::{Diagnostic, Result, text};
use cardlab_cap::cap::reader::Reader;
use cardlab_cap::cap::write::{Custom, Written, with_custom_component};
use cardlab_cap::cap::{Aid, CapFile, Components, Tag};

use super::sets::{confusable, confusable_aids_error, padded};
use super::{Contract, Tokens, codes};

const TAG: Tag = Tag(0xC3);
const AID: [u8; 7] = [1, 2, 3, 4, 5, 6, 0xC3];
const NAME: &str = "Contract";

/// The CAP file `original` with this contract in it, whether or not the contract is true.
pub fn embed(original: &[u8], contract: &Contract) -> Result<Written> {
    let aid = Aid::new(&AID).expect("seven bytes are an AID");
    with_custom_component(original, Custom { tag: TAG, aid, name: NAME, contents: &contract.to_bytes()? })
}

/// The contract that a CAP file carries. `known` helps to tell where its AIDs end.
pub fn embedded(file: &CapFile, components: &Components, known: &[Aid]) -> Result<Option<Contract>> {
    let customs = &file.directory.customs;
    let Some(listed) = customs.iter().find(|custom| custom.aid.as_bytes() == AID) else { return Ok(None) };
    let Some(component) = components.get(listed.tag) else {
        let message = "The Directory lists a contract component, but the file does not have it.";
        return Err(Diagnostic::new(codes::DAMAGED_CONTRACT, message).at(Tag::DIRECTORY.at(listed.at)));
    };
    let code = codes::DAMAGED_CONTRACT;
    let reader = &mut Reader::new(&component.bytes, NAME, &code, None);
    reader.u8("tag")?;
    let size = reader.u16("size")?;
    if usize::from(size) != reader.remaining() {
        let actual = reader.remaining();
        return Err(
            reader.error(1, format!("The contract gives its size as {size}, but has {actual} bytes."))
        );
    }
    let imports: Vec<Aid> = file.imports.iter().map(|import| import.aid).collect();
    Contract::read(reader, &[&imports, known]).map(Some)
}

impl Contract {
    /// What follows the component's tag and size.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        if let Some(pair) = confusable(self.aids()) {
            return Err(confusable_aids_error(pair));
        }
        let count = |count: usize, unit: &str| {
            text::within_limit("The contract", count, u16::MAX.into(), unit)
                .map(|()| (count as u16).to_be_bytes())
        };
        let mut bytes = count(self.provides.len(), "services")?.to_vec();
        bytes.extend(self.provides.iter().flat_map(|tokens| tokens.to_bytes()));

        bytes.extend(count(self.calls.len(), "calls")?);
        for call in &self.calls {
            bytes.extend(call.tokens.to_bytes());
            bytes.extend(padded(call.server));
            bytes.push(self.needs.contains(call).into());
        }

        // A rule counts its services in one byte, so a client of more than 255 takes several rules.
        let allows: Vec<_> = self.allows.iter().collect();
        let by_client = allows.chunk_by(|a, b| a.client == b.client);
        let rules: Vec<_> = by_client.flat_map(|rule| rule.chunks(u8::MAX.into())).collect();
        bytes.extend(count(rules.len(), "clients")?);
        for rule in rules {
            bytes.extend(padded(rule[0].client));
            bytes.push(rule.len() as u8);
            bytes.extend(rule.iter().flat_map(|permission| permission.tokens.to_bytes()));
        }
        Ok(bytes)
    }

    /// The reverse of [`Self::to_bytes`]. An AID ends at its last byte that is not zero, unless it is
    /// one of `known`.
    pub fn from_bytes(bytes: &[u8], known: &[Aid]) -> Result<Self> {
        Self::read(&mut Reader::new(bytes, NAME, &codes::DAMAGED_CONTRACT, None), &[known])
    }

    fn read(reader: &mut Reader, known: &[&[Aid]]) -> Result<Self> {
        let mut contract = Self::default();
        for _ in 0..reader.u16("provides_count")? {
            let (at, tokens) = (reader.position(), Tokens::read(reader)?);
            if !contract.provides.insert(tokens) {
                return Err(reader.error(at, format!("The contract provides the service {tokens} twice.")));
            }
        }
        for _ in 0..reader.u16("calls_count")? {
            let (at, tokens) = (reader.position(), Tokens::read(reader)?);
            let call = tokens.of(read_aid(reader, "server_AID", known)?);
            if !contract.calls.insert(call) {
                return Err(reader.error(at, format!("The contract calls the service {call} twice.")));
            }
            match reader.u8("funcrules_tag")? {
                0 => {}
                1 => {
                    contract.needs.insert(call);
                }
                tag => {
                    let message = format!("`funcrules_tag` is 1 for a need and otherwise 0, not {tag}.");
                    return Err(reader.error(reader.position() - 1, message));
                }
            }
        }
        for _ in 0..reader.u16("secrules_count")? {
            let client = read_aid(reader, "client_AID", known)?;
            for _ in 0..reader.u8("secrules_applet_count")? {
                let (at, tokens) = (reader.position(), Tokens::read(reader)?);
                if !contract.provides.contains(&tokens) {
                    let message =
                        format!("The contract allows the service {tokens}, but does not provide it.");
                    return Err(reader.error(at, message));
                }
                contract.allows.insert(tokens.for_client(client));
            }
        }
        reader.finish()?;
        Ok(contract)
    }
}

impl Tokens {
    pub(super) fn to_bytes(self) -> [u8; 2] {
        [self.interface.0, self.method.0]
    }

    fn read(reader: &mut Reader) -> Result<Self> {
        Ok(Self { interface: reader.token("interface_token")?, method: reader.token("service_token")? })
    }
}

/// The first list of `known` that has the AID decides its length.
fn read_aid(reader: &mut Reader, name: &'static str, known: &[&[Aid]]) -> Result<Aid> {
    let (at, bytes) = (reader.position(), reader.bytes(name, 16)?);
    for list in known {
        let matching = || list.iter().copied().filter(|&aid| padded(aid) == bytes);
        if let Some(pair) = confusable(matching()) {
            return Err(confusable_aids_error(pair).at(cardlab_base::Place::bytes(NAME, at)));
        }
        if let Some(aid) = matching().next() {
            return Ok(aid);
        }
    }
    let length = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    Aid::new(&bytes[..length.max(5)]).ok_or_else(|| reader.error(at, "This is not an AID."))
}
