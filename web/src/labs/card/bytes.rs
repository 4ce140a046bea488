//! The bytes of one file, with those that the step reads or writes marked.

use std::ops::Range;

use cardlab_core::os::explain::spaced_hex;

use crate::shell::prelude::*;

const COLUMNS: usize = 8;

#[derive(Properties, PartialEq)]
pub struct BytesProps {
    pub label: AttrValue,
    pub bytes: Rc<[u8]>,
    pub touched: Range<usize>,
    pub tone: Tone,
    pub row_rem: f64,
}

/// A row has an element only for each byte that is marked, and the rest is plain text.
#[component]
pub fn Bytes(props: &BytesProps) -> Html {
    let (bytes, touched, tone) = (props.bytes.clone(), props.touched.clone(), props.tone);
    let current = if touched.is_empty() { None } else { Some(touched.start / COLUMNS) };
    let row = Callback::from(move |row: usize| {
        let (start, end) = (row * COLUMNS, bytes.len().min((row + 1) * COLUMNS));
        let marked = touched.start.clamp(start, end)..touched.end.clamp(start, end);
        let plain = |range: Range<usize>| match &bytes[range] {
            [] => String::new(),
            some => spaced_hex(some) + " ",
        };
        let mark = |byte: &u8| html! { <><mark>{format!("{byte:02X}")}</mark>{" "}</> };
        let printable = |&byte: &u8| if byte.is_ascii_graphic() { char::from(byte) } else { '·' };
        html! {
            <div class="card-byte-row">
                <span class="muted">{format!("{start:04X}")}</span>
                <span class="card-hex">
                    {plain(start..marked.start)}
                    <span class={tone.class()} data-spoken={(current == Some(row)).then_some("")}>
                        {for bytes[marked.clone()].iter().map(mark)}
                    </span>
                    {plain(marked.end..end)}
                </span>
                <span class="muted card-letters" aria-hidden="true">
                    {bytes[start..end].iter().map(printable).collect::<String>()}
                </span>
            </div>
        }
    });
    html! {
        <VirtualList class="hex" label={&props.label} count={props.bytes.len().div_ceil(COLUMNS)} {current} {row}
            row_rem={props.row_rem} />
    }
}
