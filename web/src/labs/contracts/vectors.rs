//! One test of the PolicyChecker as rows of bits, with each offending bit traced to its cause.

use std::ops::Range;

use cardlab_core::contract::{Names, Rule, Test, Violation};
use cardlab_core::labs::contracts::{ChangeTrace, History, Moment};

use super::{Stage, claim, links, policy};
use crate::shell::prelude::*;

/// The least width of the rows' names and of a column, in rem. The first is also in `contracts-vectors.css`.
const NAMES_REM: f64 = 5.5;
const COLUMN_REM: f64 = 3.75;
/// A longer vector is drawn one page at a time, of as many bits as there is room for.
const COLUMNS: Range<usize> = 2..16;
/// Offending bits whose cause is spelled out.
const TRACED_BITS: usize = 3;

/// The bit of a test to keep in view: the first that offends, or else the first that is wanted.
pub fn bit_in_focus(test: &Test) -> usize {
    test.offending.minimum().or(test.wanted.minimum()).unwrap_or(0)
}

#[derive(Properties, PartialEq)]
pub struct VectorsProps {
    pub stage: Stage,
    /// Of the test, among those of the step's change.
    pub index: usize,
}

#[component]
pub fn Vectors(VectorsProps { stage, index }: &VectorsProps) -> Html {
    let node = use_node_ref();
    let room = use_viewport(&node);
    // The bit that the user turned to, and at which step.
    let turned = use_state_eq(|| None::<(usize, usize)>);
    let Some((change_trace, moment)) = stage.trace.at(stage.step) else { return Html::default() };
    let Some(test) = change_trace.decision.tests.get(*index) else { return Html::default() };
    let (names, is_running) = (stage.trace.shelf.names(), moment != Moment::Outcome);

    let fitting = (room.width / room.rem.max(1.0) - NAMES_REM) / COLUMN_REM;
    let page_size =
        if room.width > 0.0 { (fitting as usize).clamp(COLUMNS.start, COLUMNS.end) } else { COLUMNS.end };
    let focus = match *turned {
        Some((step, bit)) if step == stage.step && bit < test.columns.len() => bit,
        _ => bit_in_focus(test),
    };
    let start = focus - focus % page_size;
    let columns = start..test.columns.len().min(start + page_size);
    let turn_to = |bit: usize| {
        let (turned, step) = (turned.setter(), stage.step);
        Callback::from(move |_| turned.set(Some((step, bit))))
    };

    let offending = || test.offending.ones().zip(test.violations()).filter(|(bit, _)| columns.contains(bit));
    let causes = offending().take(TRACED_BITS).enumerate().map(|(place, (_, violation))| {
        html! {
            <li data-spoken={(is_running && place == 0).then_some("")}
                data-link={links::service(violation.service)}>
                {cause(&stage.trace, &change_trace, violation)}
            </li>
        }
    });
    let untraced = test.offending.count_ones(..) - offending().take(TRACED_BITS).count();
    let class = classes!(
        "contracts-test",
        (test.rule == Rule::Functionality).then_some("needs"),
        if is_running { "running" } else { "decided" },
    );
    html! {
        <div ref={node} {class} ~style={format!("--columns:{}", columns.len())}>
            <div class="row contracts-pages">
                <h3>{policy::heading(test, names)}</h3>
                if columns.len() < test.columns.len() {
                    <IconButton icon={IconName::ChevronLeft} label="Earlier bits" disabled={start == 0}
                        onclick={turn_to(start.saturating_sub(1))} />
                    <span class="muted">
                        {format!("bits {}–{} of {}", start + 1, columns.end, test.columns.len())}
                    </span>
                    <IconButton icon={IconName::ChevronRight} label="Later bits"
                        disabled={columns.end == test.columns.len()} onclick={turn_to(columns.end)} />
                }
            </div>
            // A new key starts the motion again for each test.
            <div key={stage.step}>
                {table(test, columns.clone(), is_running, names)}
                if test.passes() {
                    <p class="callout tone-good contracts-causes" data-spoken="">
                        <Icon name={IconName::Check} />{" Every bit of the result is 0, so the test passes."}
                    </p>
                } else {
                    <ul class="callout tone-bad contracts-causes" aria-label="The bits that offend">
                        {for causes}
                        if untraced > 0 { <li>{format!("Other bits that offend: {untraced}.")}</li> }
                    </ul>
                }
            </div>
        </div>
    }
}

/// The client's vector over the server's, negated, over their AND.
fn table(test: &Test, columns: Range<usize>, is_spoken: bool, names: &Names) -> Html {
    let [wanted, granted] = test.rule.operands();
    let (client, server) = (names.applet(test.client), names.applet(test.server));
    let service = |column: usize| test.columns[column].of(test.server);
    let offending = |column: usize| test.offending.contains(column).then_some("offending");
    let spoken = |column: usize| (is_spoken && column == bit_in_focus(test)).then_some("");
    let head = |column| {
        html! {
            <th scope="col" class={offending(column)} data-link={links::service(service(column))}
                data-spoken={spoken(column)} title={names.service(service(column))}>
                {links::breakable(&names.method(service(column)))}
            </th>
        }
    };
    let row = |class: &'static str, title: String, owner: &str, is_set: &dyn Fn(usize) -> bool| {
        let bit = |column| {
            let digit = |is_set: bool| if is_set { "1" } else { "0" };
            // The style sheet shows the operands for a moment, as they turn over or fall into the result.
            let (first, second) = match class {
                "negated" => (Some(digit(test.granted.contains(column))), None),
                "result" => {
                    (Some(digit(test.wanted.contains(column))), Some(digit(!test.granted.contains(column))))
                }
                _ => (None, None),
            };
            html! {
                <td class={offending(column)} data-link={links::service(service(column))}>
                    <span class={classes!("contracts-bit", is_set(column).then_some("one"))}
                        data-spoken={if class == "result" { spoken(column) } else { None }}>
                        {digit(is_set(column))}
                    </span>
                    {for [first, second].into_iter().flatten().map(|digit| html! {
                        <i aria-hidden="true" data-digit={digit} />
                    })}
                </td>
            }
        };
        html! {
            <tr {class}>
                <th scope="row">{title}if !owner.is_empty() { <small>{format!(" of {owner}")}</small> }</th>
                {for columns.clone().map(bit)}
            </tr>
        }
    };
    html! {
        <table class="contracts-vectors" aria-label={format!("{wanted} AND NOT {granted}")}>
            <thead><tr><td></td>{for columns.clone().map(head)}</tr></thead>
            <tbody>
                {row("wanted", wanted.to_owned(), &client, &|column| test.wanted.contains(column))}
                {row("granted", granted.to_owned(), &server, &|column| test.granted.contains(column))}
                {row("negated", format!("NOT {granted}"), "", &|column| !test.granted.contains(column))}
                {row("result", "AND".to_owned(), "", &|column| test.offending.contains(column))}
            </tbody>
        </table>
    }
}

/// The service of an offending bit, and the instruction that calls it.
fn cause(history: &History, change_trace: &ChangeTrace, violation: Violation) -> Html {
    let names = history.shelf.names();
    let (client, service) = (names.applet(violation.client), names.service(violation.service));
    let fault = match violation.rule {
        Rule::Security => " is called, and not allowed. ",
        Rule::Functionality => " is needed, and not provided. ",
    };
    html! {<>
        <strong class="mono">{links::breakable(&service)}</strong>{fault}
        if let Some((scan, site)) = history.call_site(change_trace, violation) {
            {format!("{client} calls it here:")}
            {claim::instruction(scan, site)}
        } else {
            {format!("The call is in the contract of {client}, which came without code.")}
        }
    </>}
}
