//! The room of a lab, shared out among its panes.
//!
//! A lab lists its panes in columns, each as a [`Slot`] that says how much room it needs. Where the room is
//! too small, the lesser panes fold into tabs, and only the pane in front is drawn anew at a step. The user
//! can resize, hide, enlarge and restore them.

mod arrangement;
mod choices;
mod divider;
mod places;
mod pointer;
mod preferences;
mod seat;
mod slot;
mod spoken;

use std::collections::BTreeMap;
use std::rc::Rc;

use cardlab_core::scenario::View;
use web_sys::Element;
use yew::platform::spawn_local;
use yew::prelude::*;

use self::arrangement::{Wanted, arrange};
use self::choices::Choices;
use self::divider::Divider;
use self::places::{Area, Border, Places};
pub use self::pointer::{PointerScope, use_pointed, use_pointer};
use self::preferences::{Preferences, with_border_at};
pub(super) use self::seat::Seat;
use self::seat::{Tab, Wish};
use self::slot::Size;
pub use self::slot::Slot;
pub use self::spoken::{use_spoken_in_sight, use_spoken_room};
use super::{use_former, use_viewport};
use crate::browser::{focus, select_all};

/// A long sentence takes a line or two from the dock. Up to this many rem, that folds no pane.
const HEIGHT_TOLERANCE: f64 = 3.0;

#[derive(Properties, PartialEq)]
pub struct DockProps {
    /// The name under which the user's sizes and hidden panes are kept. Give the dock the same `key`.
    pub screen: &'static str,
    pub columns: Vec<Vec<Slot>>,
    /// The keys of the slots that the step's sentence speaks of, the chief one first.
    #[prop_or_default]
    pub spoken: Vec<&'static str>,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn Dock(props: &DockProps) -> Html {
    let screen = props.screen;
    let view = use_context::<Rc<View>>().unwrap_or_default();
    let pointed = use_pointed();
    let (node, redraw) = (use_node_ref(), use_force_update());
    let room = use_room(&node);
    let choices = use_mut_ref(|| Choices { preferences: Preferences::load(screen), ..Choices::default() });
    let last_drawn = use_mut_ref(BTreeMap::<&'static str, (Seat, Html)>::new);
    let on_wish = use_callback((), {
        let (choices, redraw) = (choices.clone(), redraw.clone());
        move |wish, ()| {
            choices.borrow_mut().grant(wish);
            choices.borrow().preferences.store(screen);
            redraw.force_update();
        }
    });
    let on_move = use_callback((), {
        let choices = choices.clone();
        move |(border, position), ()| {
            move_border(&mut choices.borrow_mut().preferences, border, position);
            choices.borrow().preferences.store(screen);
            redraw.force_update();
        }
    });
    use_effect({
        let (node, choices) = (node.clone(), choices.clone());
        move || {
            let to_focus = choices.borrow_mut().to_focus.take();
            // By then the lists and graphs have scrolled themselves.
            spawn_local(async move { finish_drawing(&node, to_focus) });
        }
    });

    let slots: Vec<&Slot> = props.columns.iter().flatten().filter(|slot| view.shows(slot.pane)).collect();
    let keys: Vec<(&str, &str)> = slots.iter().map(|slot| (slot.key, slot.pane)).collect();
    let is_new_occasion = use_former((keys, pointed.turn)).is_some();
    let mut choices = choices.borrow_mut();
    if is_new_occasion {
        (choices.raised, choices.enlarged) = (Vec::new(), None);
    }
    let is_pointed = |slot: &&&Slot| {
        pointed.pane.as_deref().is_some_and(|pane| slot.pane == pane || slot.opens == Some(pane))
    };
    let pointed = slots.iter().find(is_pointed).map(|slot| slot.key);
    let can_be_hidden = |slot: &Slot| slot.can_be_hidden && Some(slot.key) != pointed;
    let (hidden, shown): (Vec<&Slot>, Vec<&Slot>) =
        slots.iter().partition(|slot| can_be_hidden(slot) && choices.preferences.hidden.contains(slot.key));
    let is_shown = |key: &str| shown.iter().any(|slot| slot.key == key);
    let spoken = props.spoken.iter().copied().filter(|key| is_shown(key));
    let chief = spoken.clone().next();
    let wanted: Vec<&str> = pointed.into_iter().chain(spoken).collect();

    let places = match (room, shown.iter().find(|slot| Some(slot.key) == choices.enlarged)) {
        (None, _) => Places::default(),
        (_, Some(&slot)) => Places { groups: vec![(vec![slot], Area::WHOLE)], borders: Vec::new() },
        (Some(room), None) => {
            let columns = props.columns.iter();
            let columns = columns.map(|column| column.iter().filter(|slot| is_shown(slot.key)).collect());
            let columns = arrange(columns.collect(), room, Wanted { pointed, spoken: chief });
            Places::of(&columns, room, &choices.preferences)
        }
    };

    let mut last_drawn = last_drawn.borrow_mut();
    last_drawn.retain(|key, _| slots.iter().any(|slot| slot.key == *key));
    let mut styles = BTreeMap::new();
    for (group, area) in &places.groups {
        let slot = choices.front(group, &wanted);
        let tabs = slots.iter().filter(|slot| group.iter().any(|member| member.key == slot.key));
        let seat = Seat {
            key: slot.key,
            tabs: tabs.map(|slot| Tab { key: slot.key, title: slot.title }).collect(),
            is_enlarged: choices.enlarged == Some(slot.key),
            can_be_hidden: can_be_hidden(slot),
            is_alone: shown.len() == 1,
            on_wish: on_wish.clone(),
        };
        last_drawn.insert(slot.key, (seat, slot.content.clone()));
        styles.insert(slot.key, format!("{};{}", area.style(), area.units(room.unwrap_or_default())));
    }
    let place = |slot: &&Slot| Some(place(last_drawn.get(slot.key)?, styles.get(slot.key)));
    let divider = |border: &Border| {
        html! { <Divider key={border.label.as_str()} border={border.clone()} on_move={&on_move} /> }
    };
    let onkeydown = shrink_on_escape(choices.enlarged.is_some(), on_wish.clone());
    html! {
        <>
            <div ref={node} class={classes!("dock", props.class.clone())} data-chief={chief} {onkeydown}>
                <>{for slots.iter().filter_map(place)}</>
                <>{for places.borders.iter().map(divider)}</>
            </div>
            if !hidden.is_empty() { {tray(&hidden, &on_wish)} }
        </>
    }
}

/// A pane that has no `style` is out of sight, and stays as it was last drawn. That costs nothing at a step,
/// and keeps what was typed in it.
fn place((seat, content): &(Seat, Html), style: Option<&String>) -> Html {
    html! {
        <div key={seat.key} class="dock-place" data-slot={seat.key} hidden={style.is_none()}
            ~style={style.cloned().unwrap_or_default()}>
            <ContextProvider<Seat> context={seat.clone()}>{content.clone()}</ContextProvider<Seat>>
        </div>
    }
}

/// The size of the dock in rem, once it has been laid out.
#[hook]
fn use_room(node: &NodeRef) -> Option<Size> {
    let viewport = use_viewport(node);
    let settled = use_mut_ref(|| None::<Size>);
    let mut settled = settled.borrow_mut();
    if viewport.width > 0.0 {
        let now = Size { width: viewport.width / viewport.rem, height: viewport.height / viewport.rem };
        let is_as_before =
            |before: Size| before.width == now.width && (before.height - now.height).abs() < HEIGHT_TOLERANCE;
        if !settled.is_some_and(is_as_before) {
            *settled = Some(now);
        }
    }
    *settled
}

fn move_border(preferences: &mut Preferences, border: Border, position: Option<f64>) {
    if let Some(position) = position {
        preferences.shares.insert(border.divides, with_border_at(&border.shares, border.index, position));
    } else {
        preferences.shares.remove(&border.divides);
    }
}

fn finish_drawing(node: &NodeRef, to_focus: Option<&str>) {
    let Some(dock) = node.cast::<Element>() else { return };
    spoken::reveal_spoken(&dock);
    if let (Some(key), Some(lab)) = (to_focus, dock.parent_element()) {
        let selector = format!("[data-slot={key}]:not([hidden]) h2, [data-restores={key}]");
        if let Some(element) = select_all(&lab, &selector).first() {
            focus(element);
        }
    }
}

fn shrink_on_escape(is_enlarged: bool, on_wish: Callback<Wish>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if is_enlarged && event.key() == "Escape" {
            event.prevent_default();
            on_wish.emit(Wish::Shrink);
        }
    })
}

/// The way back for the panes that the user has hidden.
fn tray(hidden: &[&Slot], on_wish: &Callback<Wish>) -> Html {
    let button = |slot: &&Slot| {
        let key = slot.key;
        html! {
            <button type="button" class="small" data-restores={key}
                aria-label={format!("Restore the pane {}", slot.title)}
                onclick={on_wish.reform(move |_| Wish::Show(key))}>{slot.title}</button>
        }
    };
    html! {
        <div class="dock-tray" role="group" aria-label="Hidden panes">
            <span class="muted">{"Hidden:"}</span>
            {for hidden.iter().map(button)}
            <button type="button" class="small quiet" title="Show every pane, at its usual size"
                onclick={on_wish.reform(|_| Wish::RestoreAll)}>{"Restore all"}</button>
        </div>
    }
}
