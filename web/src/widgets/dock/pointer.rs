//! The way by which a note, which stands outside the lab, points at one of its panes.

use yew::prelude::*;

/// The pane that is pointed at.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pointed {
    /// One of the lab's `PANES`.
    pub pane: Option<AttrValue>,
    /// Goes up each time that the pane is to be brought to the front.
    pub turn: usize,
}

impl Reducible for Pointed {
    type Action = Pointing;

    fn reduce(self: std::rc::Rc<Self>, pointing: Pointing) -> std::rc::Rc<Self> {
        let pane = match pointing {
            Pointing::At(pane) if pane == self.pane => return self,
            Pointing::At(pane) => pane,
            Pointing::Again => self.pane.clone(),
        };
        Self { pane, turn: self.turn + 1 }.into()
    }
}

pub enum Pointing {
    At(Option<AttrValue>),
    /// At the same pane, which the user may have covered since.
    Again,
}

pub type Pointer = UseReducerHandle<Pointed>;

#[derive(Properties, PartialEq)]
pub struct PointerScopeProps {
    pub children: Html,
}

/// Goes around the notes and the panes.
#[component]
pub fn PointerScope(props: &PointerScopeProps) -> Html {
    let pointer = use_reducer_eq(Pointed::default);
    html! { <ContextProvider<Pointer> context={pointer}>{props.children.clone()}</ContextProvider<Pointer>> }
}

/// Lights a pane and unfolds it, for as long as the caller is drawn. The result brings it to the front again.
#[hook]
pub fn use_pointer(pane: Option<String>) -> Callback<MouseEvent> {
    let pointer = use_context::<Pointer>().map(|pointer| pointer.dispatcher());
    let point = Callback::from(move |pointing| {
        if let Some(pointer) = &pointer {
            pointer.dispatch(pointing);
        }
    });
    // This runs after every drawing, so it also makes good the clearing by a note that has just left.
    use_effect({
        let point = point.clone();
        move || point.emit(Pointing::At(pane.map(AttrValue::from)))
    });
    use_effect_with((), {
        let point = point.clone();
        move |()| move || point.emit(Pointing::At(None))
    });
    point.reform(|_| Pointing::Again)
}

#[hook]
pub fn use_pointed() -> Pointed {
    use_context::<Pointer>().map(|pointer| (*pointer).clone()).unwrap_or_default()
}
