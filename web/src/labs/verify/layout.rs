//! What the page works out once for each trace.

use cardlab_core::bytecode::Label;
use cardlab_core::labs::TypeKind;
use cardlab_core::labs::subject::MethodEntry;
use cardlab_core::labs::verify::trace::{Lattice, Spot, Trace};
use cardlab_core::labs::verify::{VerifySetup, VerifyTrace};
use cardlab_core::scenario::Scenario;
use cardlab_core::verify::Type;

use super::VerifyPage;
use super::panes::WhyQuestion;
use crate::bytecode::MethodCode;
use crate::shell::prelude::*;

pub struct Layout {
    /// The list of methods. While an edit does not assemble, it is the last list that did.
    pub methods: Shared<Vec<MethodEntry>>,
    pub method: Option<Shared<MethodLayout>>,
}

/// The method on screen.
pub struct MethodLayout {
    pub trace: Rc<Trace>,
    pub code: Shared<MethodCode>,
    pub lattice: Lattice,
    pub lattice_graph: Shared<Graph>,
    /// The labels that get a stack map, or would if a path reached them.
    pub stored_labels: Vec<Label>,
    /// The name and the lines of its Java file.
    pub source: Option<(String, Vec<String>)>,
}

impl Layout {
    pub fn new(
        scenario: &Scenario<VerifySetup>,
        trace: &VerifyTrace,
        previous: Option<&Traced<VerifyPage>>,
    ) -> Self {
        if let Some(Traced { layout: Self { methods, method: Some(method) }, .. }) = previous
            && trace.method.as_ref().is_some_and(|steps| Rc::ptr_eq(steps, &method.trace))
        {
            return Self { methods: methods.clone(), method: Some(method.clone()) };
        }
        let methods = match previous {
            Some(previous) if Rc::ptr_eq(&previous.subject, &trace.subject) => {
                previous.layout.methods.clone()
            }
            _ => Shared::new(trace.subject.methods.clone()),
        };
        Self {
            methods,
            method: trace.method.clone().map(|steps| Shared::new(MethodLayout::new(scenario, steps))),
        }
    }
}

impl MethodLayout {
    fn new(scenario: &Scenario<VerifySetup>, trace: Rc<Trace>) -> Self {
        let (lattice, mut graph) = (trace.lattice(), Graph::new(Direction::Down));
        for &cell in &lattice.types {
            let node = Node::new(trace.type_name(cell))
                .class(type_class(TypeKind::of(cell)))
                .link(type_link(&trace, cell));
            graph.add_node(if cell.is_reference() || cell.is_uninitialised() { node.round() } else { node });
        }
        for &(above, below) in &lattice.edges {
            graph.add_edge(Edge::new(above, below).headless());
        }
        let lines = |text: String| text.lines().map(|line| line.replace('\t', "    ")).collect();
        let mut code = MethodCode::new(trace.program(), trace.method.id);
        for (pc, comment) in scenario.setup.comments(&trace) {
            if let Some(line) = code.line_of(pc) {
                code.listing.lines[line].comment = comment;
            }
        }
        Self {
            code: Shared::new(code),
            lattice,
            lattice_graph: Shared::new(graph),
            stored_labels: trace.stored_labels(),
            source: scenario.java_source(&trace).map(|(name, text)| (name, lines(text))),
            trace,
        }
    }

    /// A cell that asks why it has its type when it is clicked. Pointing at it lights the type in the
    /// lattice.
    ///
    /// A jump on the timeline draws hundreds of these, so they are plain elements and not components.
    pub fn cell(
        &self,
        step: usize,
        spot: Spot,
        class: Classes,
        on_ask: Option<&Callback<Option<WhyQuestion>>>,
    ) -> Html {
        let trace = &self.trace;
        let Some(cell) = trace.type_at(step, spot) else { return absent("nothing") };
        let (Spot::Frame(index) | Spot::Arriving(index) | Spot::Map(_, index)) = spot;
        let (name, place, link) =
            (trace.type_name(cell), trace.cell_name(index, step), type_link(trace, cell));
        let class = classes!(chip_classes(TypeKind::of(cell), name), class);
        match on_ask {
            Some(ask) => html! {
                <button type="button" {class} data-link={link} title={format!("Why is {place} {name}?")}
                    onclick={ask.reform(move |_| Some(WhyQuestion::Cell(step, spot)))}>{name}</button>
            },
            None => html! { <span {class} data-link={link} title={place}>{name}</span> },
        }
    }

    pub fn plain_chip(&self, cell: Type) -> Html {
        let (text, link) = (self.trace.type_name(cell).to_owned(), type_link(&self.trace, cell));
        html! { <TypeChip kind={TypeKind::of(cell)} {text} {link} /> }
    }
}

/// Words in the place of cells that are not there.
pub fn absent(text: &'static str) -> Html {
    html! { <span class="verify-absent">{text}</span> }
}

fn type_link(trace: &Trace, cell: Type) -> String {
    format!("type-{}", trace.type_name(cell).replace(char::is_whitespace, "-"))
}
