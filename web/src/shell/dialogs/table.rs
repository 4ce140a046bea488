//! The trace as a Markdown or LaTeX table.

use cardlab_core::limits;

use crate::shell::prelude::*;
use crate::shell::trace_table::Notation;

const NOTATIONS: [(Notation, &str, &str); 2] =
    [(Notation::Markdown, "Markdown", "md"), (Notation::Latex, "LaTeX", "tex")];
const PREVIEW_LINES: usize = 60;

#[derive(Properties, PartialEq)]
pub struct TraceTableProps {
    /// The lab's own.
    pub columns: &'static [&'static str],
    /// A step's cells under those, and then its sentence.
    pub cells: Callback<usize, Vec<String>>,
    pub last_step: usize,
    pub title: AttrValue,
}

#[component]
pub fn TraceTable(TraceTableProps { columns, cells, last_step, title }: &TraceTableProps) -> Html {
    let chosen = use_state_eq(|| 0);
    let first = use_state_eq(|| 0);
    let last = use_state_eq(|| *last_step.min(&(limits::EXPORTED_STEPS - 1)));
    let (notation, _, extension) = NOTATIONS[*chosen];
    let (from, wanted) = (usize::min(*first, *last), usize::max(*first, *last));
    let to = wanted.min(from + limits::EXPORTED_STEPS - 1);
    let text = use_memo((notation, from, to), |_| {
        let headings = [&["Step"], *columns, &["What happens"]].concat();
        let row = |step: usize| std::iter::once(step.to_string()).chain(cells.emit(step)).collect();
        AttrValue::from(notation.table(&headings, (from..=to).map(row)))
    });
    let preview: String = text.split_inclusive('\n').take(PREVIEW_LINES).collect();
    let is_cut = preview.len() < text.len();
    let save = {
        let (name, text) = (format!("{}.{extension}", file_stem(title)), text.clone());
        move |_| download(&name, "text/plain", text.as_bytes())
    };
    let bound = |label: &'static str, step: UseStateHandle<usize>| {
        html! {
            <NumberField {label} value={*step as f64} min=0.0 max={*last_step as f64}
                on_change={move |value: f64| step.set(value as usize)} />
        }
    };
    html! {
        <>
            <div class="row">
                <Tabs label="Notation" tabs={NOTATIONS.map(|(_, name, _)| AttrValue::from(name)).to_vec()}
                    selected={*chosen} on_select={move |index| chosen.set(index)} />
                <span class="spacer" />
                {bound("From step", first)}
                {bound("To step", last)}
            </div>
            <pre class="preview" tabindex="0" role="group" aria-label="Preview">{preview}{is_cut.then_some("…")}</pre>
            <div class="row">
                <span class="muted">
                    {format!("Steps {from} to {to} of {last_step}.")}
                    if to < wanted { {format!(" One table holds at most {}.", limits::EXPORTED_STEPS)} }
                </span>
                <span class="spacer" />
                <button type="button" onclick={save}><Icon name={IconName::Download} />{"Download"}</button>
                <CopyButton label="Table" text={(*text).clone()} />
            </div>
        </>
    }
}
