//! The methods of a package, by class.

use cardlab_core::labs::subject::MethodEntry;
use cardlab_core::program::MethodId;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::shared::Shared;
use crate::widgets::{Icon, Tone, VirtualList};

#[derive(Properties, PartialEq)]
pub struct MethodListProps {
    pub methods: Shared<Vec<MethodEntry>>,
    pub selected: Option<MethodId>,
    pub on_select: Callback<MethodEntry>,
    /// What to show of the method at an index, in place of its size.
    #[prop_or_default]
    pub detail: Option<Callback<usize, String>>,
}

/// Each holds an index into the methods.
#[derive(Clone, Copy, PartialEq)]
enum Row {
    Class(usize),
    Method(usize),
}

/// Fills a flush pane.
#[component]
pub fn MethodList(props: &MethodListProps) -> Html {
    let search = use_state_eq(String::new);
    let rows =
        use_memo((props.methods.clone(), (*search).clone()), |(methods, search)| rows(methods, search));
    let is_selected =
        |row: &Row| matches!(row, Row::Method(index) if Some(props.methods[*index].id) == props.selected);
    let (count, current) = (rows.len(), rows.iter().position(is_selected));
    let (methods, on_select, detail) = (props.methods.clone(), props.on_select.clone(), props.detail.clone());
    let row = Callback::from(move |row: usize| match rows[row] {
        Row::Class(index) => html! {
            <div class="list-row method-class" title={methods[index].class.clone()}>
                <span>{&methods[index].class}</span>
            </div>
        },
        Row::Method(index) => {
            let method = methods[index].clone();
            let (tone, edited) = (Tone::from(method.verdict), if method.is_edited { ", edited" } else { "" });
            let title = format!("{}: {}, {} bytes{edited}", method.long_name(), method.verdict, method.bytes);
            let detail =
                detail.as_ref().map_or_else(|| format!("{} B", method.bytes), |detail| detail.emit(index));
            let (name, verdict) =
                (format!("{}{}", method.name, if method.is_edited { "*" } else { "" }), method.verdict);
            html! {
                <button type="button" class={classes!("list-row", "method-row", tone.class())} {title}
                    aria-current={(current == Some(row)).then_some("true")}
                    onclick={on_select.reform(move |_| method.clone())}>
                    <Icon name={tone.icon()} />
                    <span class="method-name">{name}</span>
                    <span class="visually-hidden">{format!(" {verdict}, ")}</span>
                    <span class="method-detail">{detail}</span>
                </button>
            }
        }
    });
    let oninput = {
        let search = search.setter();
        move |event: InputEvent| search.set(event.target_unchecked_into::<HtmlInputElement>().value())
    };
    html! {
        <>
            <div class="pane-bar method-search">
                <input type="search" aria-label="Search the methods" placeholder="Search"
                    value={(*search).clone()}
                    title="By name, parameter or verdict" spellcheck="false" {oninput} />
            </div>
            if count == 0 {
                <p class="empty">{"No method matches."}</p>
            } else {
                <VirtualList label="Methods by class" {count} {current} {row} />
            }
        </>
    }
}

/// A method matches if its name, its parameters or its verdict hold each word of the search.
fn rows(methods: &[MethodEntry], search: &str) -> Vec<Row> {
    let (search, mut rows, mut class) = (search.to_lowercase(), Vec::new(), None);
    for (index, method) in methods.iter().enumerate() {
        let text = || format!("{} {}", method.long_name(), method.verdict).to_lowercase();
        if search.split_whitespace().all(|word| text().contains(word)) {
            if class != Some(&method.class) {
                class = Some(&method.class);
                rows.push(Row::Class(index));
            }
            rows.push(Row::Method(index));
        }
    }
    rows
}
