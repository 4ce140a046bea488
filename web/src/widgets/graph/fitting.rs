//! Which sheet of a graph is shown in the room there is, and at what scale.

use yew::prelude::*;

use super::Graph;
use super::layout::Spacing;
use super::nearby::{Focus, neighbourhood};
use super::sheet::Sheet;
use crate::shared::Shared;
use crate::widgets::Viewport;

/// At these scales the smallest text is 9 px high: in a graph with small lines, and in one of titles alone.
const SMALLEST_SCALE: f64 = 0.82;
const SMALLEST_SCALE_OF_TITLES: f64 = 0.7;
/// A neighbourhood takes no more nodes than it can show at this scale.
const NEARBY_SCALE: f64 = 0.86;
const LARGEST_SCALE: f64 = 2.4;
/// A neighbourhood changes as the steps go on, and would be restless if its scale changed as much.
const LARGEST_NEARBY_SCALE: f64 = 1.5;
/// No room holds more nodes than these, so a larger graph is not laid out a second time to save room.
const MOST_TIGHT_NODES: usize = 100;

/// The room that the buttons and the map take, in sixteenths of a rem. These match `graph.css`.
const BUTTONS: f64 = 26.0;
const MAP: f64 = 56.0;
const SCROLL_BAR: f64 = 16.0;

/// The size of the widget in sixteenths of a rem, so that presenter mode enlarges the drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    width: f64,
    height: f64,
    /// The pixels in one of those units.
    unit: f64,
}

impl Room {
    pub fn of(viewport: &Viewport) -> Self {
        let unit = (viewport.rem / 16.0).max(0.5);
        // The browser rounds the size that it reports, perhaps upwards.
        Self { width: (viewport.width - 1.0) / unit, height: (viewport.height - 1.0) / unit, unit }
    }

    /// Before the first layout, and while the pane is folded away.
    pub fn is_empty(self) -> bool {
        self.width <= MAP || self.height <= BUTTONS
    }

    pub fn readable_scale(self, graph: &Graph) -> f64 {
        self.unit * smallest_scale(graph)
    }

    pub fn scale_beside_map(self, sheet: &Sheet) -> f64 {
        self.unit * self.scale_for(sheet, MAP, 0.0)
    }

    /// The scale at which a sheet fills what is left of the room, with so much taken beside it and below it.
    fn scale_for(self, sheet: &Sheet, beside: f64, below: f64) -> f64 {
        ((self.width - beside) / sheet.layout.width).min((self.height - below) / sheet.layout.height)
    }

    /// A whole sheet as large as it can be, with the buttons on the side where they cost it less.
    fn filled_by(self, sheet: &Shared<Sheet>) -> Fit {
        let (beside, below) = (self.scale_for(sheet, BUTTONS, 0.0), self.scale_for(sheet, 0.0, BUTTONS));
        let arrangement = if below > beside { Arrangement::ButtonsBelow } else { Arrangement::ButtonsBeside };
        Fit { sheet: sheet.clone(), scale: self.unit * beside.max(below).min(LARGEST_SCALE), arrangement }
    }
}

/// The buttons and the map have room of their own, and so never cover a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    /// The whole graph is in view.
    ButtonsBeside,
    ButtonsBelow,
    /// The whole graph scrolls beside its map.
    Scrolling,
    /// A neighbourhood stands beside the map.
    Nearby,
}

impl Arrangement {
    pub fn class(self) -> &'static str {
        match self {
            Self::ButtonsBeside => "buttons-beside",
            Self::ButtonsBelow => "buttons-below",
            Self::Scrolling => "mapped scrolling",
            Self::Nearby => "mapped nearby",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub sheet: Shared<Sheet>,
    /// Pixels for each unit of the sheet.
    pub scale: f64,
    pub arrangement: Arrangement,
}

impl Fit {
    /// A picture that is saved has the whole graph, whatever is on screen.
    pub fn for_export(&self, graph: &Graph) -> Self {
        Self { sheet: graph.whole_sheet(Spacing::Roomy).clone(), ..self.clone() }
    }
}

/// The sheet that scrolls, and that the map is made from.
pub fn mapped_sheet(graph: &Graph) -> &Shared<Sheet> {
    graph.whole_sheet(if graph.nodes.len() <= MOST_TIGHT_NODES { Spacing::Tight } else { Spacing::Roomy })
}

fn smallest_scale(graph: &Graph) -> f64 {
    let has_small_text = graph.nodes.iter().any(|node| !node.details.is_empty())
        || graph.edges.iter().any(|edge| !edge.label.is_empty());
    if has_small_text { SMALLEST_SCALE } else { SMALLEST_SCALE_OF_TITLES }
}

/// The whole graph, if it can be read in this room or the user has zoomed it.
fn whole_fit(graph: &Graph, room: Room, zoom: Option<f64>) -> Option<Fit> {
    let mut fit = room.filled_by(mapped_sheet(graph));
    if let Some(scale) = zoom {
        let arrangement = if scale <= fit.scale { fit.arrangement } else { Arrangement::Scrolling };
        return Some(Fit { scale, arrangement, ..fit });
    }
    if fit.scale >= room.unit {
        let roomy = room.filled_by(graph.whole_sheet(Spacing::Roomy));
        if roomy.scale >= room.unit {
            fit = roomy;
        }
    }
    (fit.scale >= room.readable_scale(graph) || graph.nodes.is_empty()).then_some(fit)
}

/// The whole graph to scroll through, if the nodes of the focus can be in view together.
fn scrolling_fit(graph: &Graph, focus: &Focus, room: Room) -> Option<Fit> {
    let (sheet, scale) = (mapped_sheet(graph), smallest_scale(graph));
    let is_in_view = sheet.extent_with_labels(focus).is_none_or(|extent| {
        extent.width * scale <= room.width - MAP - SCROLL_BAR
            && extent.height * scale <= room.height - SCROLL_BAR
    });
    is_in_view.then(|| Fit {
        sheet: sheet.clone(),
        scale: room.unit * scale,
        arrangement: Arrangement::Scrolling,
    })
}

fn nearby_fit(graph: &Graph, focus: &Focus, room: Room) -> Fit {
    let size = ((room.width - MAP) / NEARBY_SCALE, room.height / NEARBY_SCALE);
    let sheet = neighbourhood(graph, focus, size);
    let scale = room.scale_beside_map(&sheet).min(room.unit * LARGEST_NEARBY_SCALE);
    Fit { sheet: Shared::new(sheet), scale, arrangement: Arrangement::Nearby }
}

/// The neighbourhood of the centre stays on screen for as long as it has all that the steps are about.
#[hook]
pub fn use_fit(
    graph: &Shared<Graph>,
    focus: &Focus,
    room: Room,
    zoom: Option<f64>,
    prefers_scrolling: bool,
) -> Fit {
    let whole = if room.is_empty() {
        let sheet = Shared::new(Sheet::of_whole(&Graph::new(graph.direction), Spacing::Tight));
        Some(Fit { sheet, scale: 1.0, arrangement: Arrangement::ButtonsBeside })
    } else {
        match whole_fit(graph, room, zoom) {
            None if prefers_scrolling => scrolling_fit(graph, focus, room),
            fit => fit,
        }
    };
    let around_centre = use_memo((graph.clone(), focus.centre(), room, whole.is_some()), |_| match &whole {
        Some(_) => None,
        None => Some(nearby_fit(graph, &Focus::on(focus.centre()), room)),
    });
    let fit =
        use_memo((graph.clone(), focus.clone(), room, whole.clone()), |_| match (&whole, &*around_centre) {
            (Some(fit), _) => fit.clone(),
            (None, Some(fit)) if fit.sheet.shows(focus) => fit.clone(),
            (None, _) => nearby_fit(graph, focus, room),
        });
    Fit::clone(&fit)
}
