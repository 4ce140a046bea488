//! Bytes in hexadecimal and as text.

use std::ops::Range;

use yew::prelude::*;

use super::{Tone, VirtualList};
use crate::shared::Shared;

#[derive(Properties, PartialEq)]
pub struct HexViewProps {
    pub label: AttrValue,
    pub bytes: Shared<Vec<u8>>,
    /// The view follows the first. Where they overlap, the earlier one shows.
    #[prop_or_default]
    pub marks: Vec<(Range<usize>, Tone)>,
    #[prop_or(8)]
    pub columns: usize,
}

#[component]
pub fn HexView(props: &HexViewProps) -> Html {
    let (bytes, marks, columns) = (props.bytes.clone(), props.marks.clone(), props.columns.max(1));
    let row = Callback::from(move |row: usize| {
        let offsets = row * columns..bytes.len().min((row + 1) * columns);
        let cell = |offset: usize, text: String| {
            let mark = marks.iter().find(|(range, _)| range.contains(&offset));
            match mark {
                Some((_, tone)) => html! { <mark class={tone.class()}>{text}</mark> },
                None => html! { <span>{text}</span> },
            }
        };
        let printable = |byte: u8| if byte.is_ascii_graphic() { char::from(byte) } else { '·' };
        html! {
            <div class="hex-row">
                <span class="muted">{format!("{:04X}", offsets.start)}</span>
                <span class="hex-bytes" ~style={format!("--columns:{columns}")}>
                    {for offsets.clone().map(|offset| cell(offset, format!("{:02X}", bytes[offset])))}
                </span>
                <span class="muted" aria-hidden="true">
                    {for offsets.map(|offset| cell(offset, printable(bytes[offset]).into()))}
                </span>
            </div>
        }
    });
    let current = props.marks.first().map(|(range, _)| range.start / columns);
    html! {
        <VirtualList class="hex" label={&props.label} count={props.bytes.len().div_ceil(columns)} {current}
            {row} />
    }
}
