//! Verification on a card with little RAM: a cache of stack maps in front of an EEPROM.
//!
//! The model is that of Deville and Grimaud's "Building an 'impossible' verifier on a Java Card".
//! The verifier is the usual one. It reads every stack map back from modelled bytes, and every cost
//! comes from comparing a page's old bytes with its new ones.
//!
//! Start at `cost`. `store` joins the verifier to a cache, which is either `slots` under a
//! [`policy`], or `best`.

pub mod accesses;
mod best;
mod bound;
mod budget;
mod changed_labels;
pub mod codes;
mod cost;
mod eeprom;
mod encoding;
mod flow_distances;
mod map_places;
mod metered_eeprom;
pub mod policy;
pub mod score;
mod settings;
mod slots;
mod store;
pub mod sweep;
mod totals;

pub use bound::{Bound, Effort, bound, bound_method};
pub use budget::RamPlan;
pub use changed_labels::Order;
pub use cost::{Recording, Scope, cost, record, requests};
pub use eeprom::{Chip, Eeprom, PageOperations, Preset};
pub use encoding::{Codec, Encoding};
pub use map_places::Layout;
pub use metered_eeprom::{Counts, Event, EvictionOutcome, Found, Purpose};
pub use policy::PolicyName;
pub use settings::{Settings, choices, unknown};
pub use totals::{FileCost, MethodCost};
