//! The PolicyChecker: what moves in its working copy, and the AND NOT of each test.

use cardlab_core::contract::{Names, Rule, Test};
use cardlab_core::labs::contracts::{ChangeTrace, List, ListEntry, Moment};

use super::links;
use crate::shell::prelude::*;

/// Bits of one vector, and earlier tests, that are drawn.
const COLUMNS: usize = 12;
const TESTS: usize = 8;

pub fn translation(change_trace: &ChangeTrace, names: &Names) -> Html {
    let moves = moves(change_trace, names);
    html! {<>
        <p>{"The contract is entered in a working copy of the policy, which the Card pane shows."}</p>
        {moves.unwrap_or_else(|| html! {
            <p class="muted">{"Nothing enters or leaves the WishList or MayCall."}</p>
        })}
    </>}
}

pub fn committed(change_trace: &ChangeTrace, names: &Names) -> Html {
    html! {<>
        <p class="callout tone-good pop">
            <Icon name={IconName::Check} />{" The working copy is now the card's policy."}
        </p>
        {results(&change_trace.decision.tests, names)}
        {moves(change_trace, names)}
    </>}
}

pub fn tests(change_trace: &ChangeTrace, index: usize, names: &Names) -> Html {
    let tests = &change_trace.decision.tests;
    html! {
        <>
            <div key={index}>{vectors(&tests[index], names)}</div>
            <div key="earlier">{results(&tests[..index], names)}</div>
        </>
    }
}

pub fn entry(entry: ListEntry, names: &Names) -> String {
    let verb = if entry.list == List::WishList { "calls" } else { "may call" };
    format!("{} {verb} {}", names.applet(entry.client), names.service(entry.service))
}

fn moves(change_trace: &ChangeTrace, names: &Names) -> Option<Html> {
    let ([left, entered], proposed) = (change_trace.moves(), change_trace.policy_at(Moment::Translate));
    let group = |title: &str, list: List, moves: &[ListEntry], belongs: &dyn Fn(&ListEntry) -> bool| {
        let moves: Vec<&ListEntry> = moves.iter().filter(|it| it.list == list && belongs(it)).collect();
        let chips =
            moves.iter().map(|it| links::chip(entry(**it, names), links::service(it.service), Tone::Plain));
        html! { if !moves.is_empty() { <h3 class="caption">{title}</h3>{links::cells(chips, moves.len())} } }
    };
    let (is_bit, is_gone) =
        (|it: &ListEntry| it.is_bit_of(proposed), |it: &ListEntry| !it.is_bit_of(proposed));
    if left.is_empty() && entered.is_empty() {
        return None;
    }
    Some(html! {
        <div class="contracts-moves enter">
            {group("From the WishList into the Calls bits", List::WishList, &left, &is_bit)}
            {group("From MayCall into the Allows bits", List::MayCall, &left, &is_bit)}
            {group("Into the WishList, for want of a column", List::WishList, &entered, &|_| true)}
            {group("Into MayCall, for want of a row", List::MayCall, &entered, &|_| true)}
            {group("Dropped from the WishList", List::WishList, &left, &is_gone)}
            {group("Dropped from MayCall", List::MayCall, &left, &is_gone)}
        </div>
    })
}

fn heading(test: &Test, names: &Names) -> String {
    let (client, server) = (names.applet(test.client), names.applet(test.server));
    match test.rule {
        Rule::Security => format!("Security: {client} calls {server}"),
        Rule::Functionality => format!("Functionality: {client} needs {server}"),
    }
}

fn results(tests: &[Test], names: &Names) -> Html {
    let result = |test: &Test| {
        let (tone, result) = if test.passes() { (Tone::Good, "zero") } else { (Tone::Bad, "not zero") };
        html! {
            <li class={tone.class()}>
                <Icon name={tone.icon()} />
                {heading(test, names)}
                <span class="visually-hidden">{format!(": {result}")}</span>
            </li>
        }
    };
    let earlier = tests.len().saturating_sub(TESTS);
    html! {
        if !tests.is_empty() {
            <ul class="contracts-results" aria-label="Tests">
                if earlier > 0 { <li class="muted">{format!("{earlier} earlier tests, and then")}</li> }
                {for tests[earlier..].iter().map(result)}
            </ul>
        }
    }
}

/// The bit of a test to keep in view: the first that offends, or else the first that is wanted.
pub fn bit_in_focus(test: &Test) -> usize {
    test.offending.minimum().or(test.wanted.minimum()).unwrap_or(0)
}

/// The operands and the result, one under the other.
pub fn vectors(test: &Test, names: &Names) -> Html {
    let [wanted, granted] = test.rule.operands();
    let focus = bit_in_focus(test);
    let start = focus - focus % COLUMNS;
    let columns = start..test.columns.len().min(start + COLUMNS);
    let service = |column: usize| test.columns[column].of(test.server);
    let head = |column| {
        html! {
            <th scope="col" data-link={links::service(service(column))}
                title={names.service(service(column))}>
                {links::breakable(&names.method(service(column)))}
            </th>
        }
    };
    let row = |class: &'static str, title: String, is_set: &dyn Fn(usize) -> bool| {
        let bit = |column| {
            let is_offending = test.offending.contains(column);
            html! {
                <td class={is_offending.then_some("offending")} data-link={links::service(service(column))}>
                    <span class={classes!("contracts-bit", is_set(column).then_some("one"))}>
                        {u8::from(is_set(column))}
                    </span>
                </td>
            }
        };
        html! { <tr {class}><th scope="row">{title}</th>{for columns.clone().map(bit)}</tr> }
    };
    html! {
        <table class={classes!("contracts-vectors", (test.rule == Rule::Functionality).then_some("needs"))}>
            <caption>
                {heading(test, names)}
                if columns.len() < test.columns.len() {
                    <span class="muted">
                        {format!(
                            " (bits {} to {} of {})", columns.start, columns.end - 1, test.columns.len()
                        )}
                    </span>
                }
            </caption>
            <thead><tr><td></td>{for columns.clone().map(head)}</tr></thead>
            <tbody>
                {row("granted", granted.to_owned(), &|column| test.granted.contains(column))}
                {row("negated", format!("NOT {granted}"), &|column| !test.granted.contains(column))}
                {row("wanted", wanted.to_owned(), &|column| test.wanted.contains(column))}
                {row("result", "AND".to_owned(), &|column| test.offending.contains(column))}
            </tbody>
        </table>
    }
}
