//! The parts that pages are built from. None of them knows a lab or a model.

mod chip;
mod copy;
mod diagnostic;
mod dialog;
mod dock;
mod fields;
mod graph;
mod hex;
mod hooks;
mod icon;
mod listing;
mod menu;
mod pane;
mod problem;
mod progress;
mod qr;
mod table;
mod tabs;
mod tone;
mod toolbar;
mod viewport;
mod virtual_list;

pub use chip::{Badge, TypeChip, chip_classes, type_class};
pub use copy::{CopyButton, CopyField};
pub use diagnostic::{DiagnosticView, code_spans, rich_text};
pub use dialog::Dialog;
pub use dock::{Dock, PointerScope, Slot, use_pointed, use_pointer, use_spoken_room};
pub use fields::{Checkbox, FileButton, NumberField, Select, Slider, TextField};
pub use graph::{Direction, Edge, Graph, GraphView, Node, Token};
pub use hex::HexView;
pub use hooks::{use_former, use_steady};
pub use icon::{Icon, IconButton, IconName};
pub use listing::{Listing, ListingRow};
pub(crate) use menu::use_dismissal;
pub use menu::{Menu, MenuItem};
pub use pane::Pane;
pub use problem::{Problem, use_report};
pub use progress::Progress;
pub use qr::{QrButton, QrCode};
pub use table::{Cell, Column, Table};
pub use tabs::Tabs;
pub use tone::Tone;
pub use toolbar::{InToolbar, TOOLBAR_ID};
pub use viewport::{Scroller, Viewport, use_scroller, use_viewport};
pub use virtual_list::{RightEdge, VirtualList, use_key_shift};
use yew::AttrValue;

/// An attribute that is left out when it has no text.
fn unless_empty(text: &str) -> Option<AttrValue> {
    (!text.is_empty()).then(|| text.to_owned().into())
}

/// The value of an ARIA state.
pub fn aria(state: bool) -> &'static str {
    if state { "true" } else { "false" }
}
