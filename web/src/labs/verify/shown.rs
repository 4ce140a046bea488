//! What the page works out once for each scenario.

use cardlab_core::bytecode::Label;
use cardlab_core::labs::TypeKind;
use cardlab_core::labs::subject::{MethodEntry, Subject};
use cardlab_core::labs::verify::VerifySetup;
use cardlab_core::labs::verify::trace::{Lattice, Spot, Trace};
use cardlab_core::scenario::{Fault, Scenario};
use cardlab_core::verify::Type;

use super::workbench::Question;
use crate::bytecode::MethodCode;
use crate::prelude::*;

pub struct Shown {
    pub subject: Shared<Subject>,
    pub methods: Shared<Vec<MethodEntry>>,
    pub method: Option<Shared<Inspected>>,
    /// Whether the text does not assemble, so that `method` is the last that did.
    pub is_stale: bool,
    /// What the editor holds.
    pub text: AttrValue,
    title: String,
}

/// The method on screen.
pub struct Inspected {
    pub trace: Trace,
    pub code: Shared<MethodCode>,
    pub lattice: Lattice,
    pub lattice_graph: Shared<Graph>,
    /// The labels that get a stack map, or would if a path reached them.
    pub stored_labels: Vec<Label>,
    /// The name and the lines of its Java file.
    pub source: Option<(String, Vec<String>)>,
}

impl Shown {
    pub fn new(scenario: &Scenario<VerifySetup>, previous: Option<&Self>) -> Result<Self, Fault> {
        let (setup, keys) = (&scenario.setup, scenario.setup.keys());
        let (subject, methods) = match previous.filter(|it| it.subject.is_of(scenario, &keys)) {
            Some(previous) => (previous.subject.clone(), previous.methods.clone()),
            None => {
                let subject = Subject::open_with_mistakes(scenario, keys)?;
                let methods = Shared::new(subject.methods.clone());
                (Shared::new(subject), methods)
            }
        };
        let trace = match setup.trace_of(&subject.rc()) {
            // The editor has to stay while a class is being renamed.
            Err(_) if subject.is_assembly() => {
                VerifySetup { method: String::new(), ..setup.clone() }.trace_of(&subject.rc())
            }
            trace => trace,
        }?;
        let text = setup.text(trace.as_ref()).into();
        let is_stale = !setup.mistakes(&subject, trace.as_ref()).is_empty();
        let last_good =
            previous.filter(|it| is_stale && it.title == scenario.title && it.subject.name == subject.name);
        let last_good = last_good.and_then(|it| it.method.clone());
        let last_good =
            last_good.filter(|it| trace.as_ref().is_none_or(|trace| trace.method.id == it.trace.method.id));
        let methods = previous.filter(|_| last_good.is_some()).map_or(methods, |it| it.methods.clone());
        let method = last_good.or_else(|| trace.map(|trace| Shared::new(Inspected::new(scenario, trace))));
        Ok(Self { subject, methods, method, is_stale, text, title: scenario.title.clone() })
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.method.as_ref().map(|method| &method.trace)
    }
}

impl Inspected {
    fn new(scenario: &Scenario<VerifySetup>, trace: Trace) -> Self {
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
        let is_stored =
            |&label: &Label| label != Label::ENTRY || trace.stack_map(label, usize::MAX).is_some();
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
            stored_labels: trace.all_labels().filter(is_stored).collect(),
            source: scenario.java_source(&trace).map(|(name, text)| (name, lines(text))),
            trace,
        }
    }

    /// A cell that asks why it has its type when it is clicked. Pointing at it lights the type in the lattice.
    ///
    /// A jump on the timeline draws hundreds of these, so they are plain elements and not components.
    pub fn cell(
        &self,
        step: usize,
        spot: Spot,
        class: Classes,
        on_ask: Option<&Callback<Option<Question>>>,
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
                    onclick={ask.reform(move |_| Some(Question::Cell(step, spot)))}>{name}</button>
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
