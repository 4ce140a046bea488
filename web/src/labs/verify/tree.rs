//! One component of a CAP file, as a tree beside its bytes.

use std::collections::BTreeSet;

use cardlab_core::cap::{Item, Tag};
use cardlab_core::labs::subject::Subject;

use crate::shell::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ComponentViewProps {
    pub subject: Shared<Subject>,
    pub fault: Option<(Tag, usize)>,
}

#[component]
pub fn ComponentView(ComponentViewProps { subject, fault }: &ComponentViewProps) -> Html {
    // A choice gives way to the next fault that is to be shown.
    let chosen = use_state_eq(|| None::<(Option<(Tag, usize)>, Tag)>);
    let components: Vec<_> = subject.package.components.iter().collect();
    let wanted = chosen.filter(|it| it.0 == *fault).map(|it| it.1).or(fault.map(|it| it.0));
    let selected = components.iter().position(|it| Some(it.tag) == wanted).unwrap_or(0);
    let Some(tag) = components.get(selected).map(|it| it.tag) else { return Html::default() };
    let options: Vec<AttrValue> =
        components.iter().map(|it| format!("{} ({} B)", it.tag, it.bytes.len()).into()).collect();
    let (tags, fault): (Vec<Tag>, _) = (components.iter().map(|it| it.tag).collect(), *fault);
    let on_change = move |index: usize| chosen.set(Some((fault, tags[index])));
    let picker = html! { <Select label="Component" {options} {selected} {on_change} /> };
    let fault = fault.filter(|it| it.0 == tag).map(|it| it.1);
    html! { <Tree {subject} {tag} {fault} {picker} /> }
}

#[derive(Properties, PartialEq)]
struct TreeProps {
    subject: Shared<Subject>,
    tag: Tag,
    fault: Option<usize>,
    picker: Html,
}

/// The groups that are open and the item that is marked, by their indexes in the outline.
#[derive(Clone, Default, PartialEq)]
struct Unfolded {
    open: BTreeSet<usize>,
    marked: Option<usize>,
}

#[component]
fn Tree(TreeProps { subject, tag, fault, picker }: &TreeProps) -> Html {
    let component = use_memo((subject.clone(), *tag, *fault), |(subject, tag, _)| {
        let bytes = subject.package.components.get(*tag).map(|it| it.bytes.clone()).unwrap_or_default();
        (Shared::new(subject.tree(*tag)), Shared::new(bytes))
    });
    let (items, bytes) = (*component).clone();
    let state = use_state(|| None::<(Shared<Vec<Item>>, Unfolded)>);
    let own = (*state).clone().filter(|it| it.0 == items).map(|it| it.1);
    let is_untouched = own.is_none();
    let unfolded = own.unwrap_or_else(|| fault.map(|at| down_to(&items, at)).unwrap_or_default());
    let visible = visible(&items, &unfolded.open);
    let (count, current) = (visible.len(), visible.iter().position(|&index| Some(index) == unfolded.marked));

    let mut marks: Vec<_> =
        unfolded.marked.map(|index| (items[index].bytes.clone(), Tone::Accent)).into_iter().collect();
    if let Some(at) = fault.map(|at| at.min(bytes.len().saturating_sub(1))) {
        marks.insert(if is_untouched { 0 } else { marks.len() }, (at..at + 1, Tone::Bad));
    }
    let row = Callback::from(move |row: usize| {
        let (index, item) = (visible[row], &items[visible[row]]);
        let is_group = items.get(index + 1).is_some_and(|next| next.depth > item.depth);
        let is_open = unfolded.open.contains(&index);
        let onclick = {
            let (state, items, open) = (state.setter(), items.clone(), unfolded.open.clone());
            move |_| {
                let open = &open ^ &BTreeSet::from([index]);
                state.set(Some((items.clone(), Unfolded { open, marked: Some(index) })));
            }
        };
        let value =
            if item.value.is_empty() { format!("{} B", item.bytes.len()) } else { item.value.clone() };
        html! {
            <button type="button" class="list-row verify-item" ~style={format!("--depth:{}", item.depth)}
                {onclick}
                aria-expanded={is_group.then(|| aria(is_open))}
                aria-current={(current == Some(row)).then_some("true")}
                title={format!("{value}, at byte {}", item.bytes.start)}>
                if is_group {
                    <Icon name={if is_open { IconName::ChevronDown } else { IconName::ChevronRight }} />
                }
                <span class="verify-item-name">
                    {item.name}{item.index.map(|index| format!("[{index}]"))}
                </span>
                <span class={if item.value.is_empty() { "muted" } else { "verify-item-value" }}>{value}</span>
            </button>
        }
    });
    html! {
        <Pane id="package" title="Component" flush=true tools={picker.clone()}>
            <div class="verify-component">
                <VirtualList label={format!("Items of the {tag} component")} {count} {current} {row} />
                <HexView label={format!("Bytes of the {tag} component")} {bytes} {marks} />
            </div>
        </Pane>
    }
}

/// Opens every group around a byte, and marks the innermost item.
fn down_to(items: &[Item], byte: usize) -> Unfolded {
    let open: BTreeSet<usize> =
        (0..items.len()).filter(|&index| items[index].bytes.contains(&byte)).collect();
    Unfolded { marked: open.last().copied(), open }
}

fn visible(items: &[Item], open: &BTreeSet<usize>) -> Vec<usize> {
    let (mut visible, mut deepest) = (Vec::new(), 0);
    for (index, item) in items.iter().enumerate() {
        if item.depth <= deepest {
            visible.push(index);
            deepest = item.depth + u8::from(open.contains(&index));
        }
    }
    visible
}
