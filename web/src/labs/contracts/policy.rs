//! The PolicyChecker: what moves in its working copy, and the tests that it has made.

use cardlab_core::contract::{Names, Rule, Test};
use cardlab_core::labs::contracts::{ChangeTrace, List, ListEntry, Moment};

use super::vectors::Vectors;
use super::{Stage, links};
use crate::shell::prelude::*;

/// Earlier tests that are listed.
const TESTS: usize = 8;

pub fn translation(change_trace: &ChangeTrace, names: &Names) -> Html {
    let moves = moves(change_trace, names);
    html! {<>
        <p data-spoken="">
            {"The change is entered in a working copy of the policy, which the Card pane shows."}
        </p>
        {moves.unwrap_or_else(|| html! {
            <p class="muted">{"Nothing enters or leaves the WishList or MayCall."}</p>
        })}
    </>}
}

pub fn committed(change_trace: &ChangeTrace, names: &Names) -> Html {
    html! {<>
        <p class="callout tone-good pop" data-spoken="">
            <Icon name={IconName::Check} />{" The working copy is now the card's policy."}
        </p>
        {results(&change_trace.decision.tests, names)}
        {moves(change_trace, names)}
    </>}
}

pub fn tests(stage: &Stage, change_trace: &ChangeTrace, index: usize) -> Html {
    html! {<>
        <Vectors {stage} {index} />
        {results(&change_trace.decision.tests[..index], stage.trace.shelf.names())}
    </>}
}

pub fn entry(entry: ListEntry, names: &Names) -> String {
    let verb = if entry.list == List::WishList { "calls" } else { "may call" };
    format!("{} {verb} {}", names.applet(entry.client), names.service(entry.service))
}

fn moves(change_trace: &ChangeTrace, names: &Names) -> Option<Html> {
    let ([left, entered], proposed) =
        (change_trace.changed_list_entries(), change_trace.policy_at(Moment::Translate));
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

pub fn heading(test: &Test, names: &Names) -> String {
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
