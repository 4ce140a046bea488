//! The ClaimChecker's scan, with the code's sets and the contract's side by side.

use std::collections::BTreeSet;

use cardlab_core::contract::{CallSite, Names, PAPER_BUFFER_BYTES, Scan, Service, Sharing, codes};
use cardlab_core::labs::contracts::{ChangeTrace, ClaimSets, Moment};
use cardlab_core::{Diagnostic, Place};

use super::links;
use crate::shell::prelude::*;

/// Each with the last moment that is spent on it.
const COMPONENTS: [(&str, Moment); 7] = [
    ("Header", Moment::Header),
    ("Import", Moment::Imports),
    ("ConstantPool", Moment::Pool),
    ("Method", Moment::Methods),
    ("Export", Moment::Exports),
    ("Descriptor", Moment::Descriptor),
    ("Contract", Moment::Custom),
];

pub fn scan(change_trace: &ChangeTrace, moment: Moment, names: &Names) -> Html {
    let Some(scan) = change_trace.change.applet.scan() else { return Html::default() };
    let current = COMPONENTS.iter().position(|&(_, last)| moment <= last).unwrap_or(COMPONENTS.len());
    let component = |(index, (name, _)): (usize, &(&str, Moment))| {
        html! {
            <li class={(index < current).then_some("read")}
                aria-current={(index == current).then_some("step")}>
                {*name}
            </li>
        }
    };
    html! {<>
        <ol class="contracts-components" aria-label="Components">
            {for COMPONENTS.iter().enumerate().map(component)}
        </ol>
        <div class="contracts-found">
            <div class="enter" key={format!("{moment:?}")}>{found(change_trace, scan, moment, names)}</div>
        </div>
        {sets(change_trace, moment, names)}
    </>}
}

/// What the scan takes from the component that it is in.
fn found(change_trace: &ChangeTrace, scan: &Scan, moment: Moment, names: &Names) -> Html {
    let applet = |&aid: &_| links::chip(names.applet(aid), links::applet(aid), Tone::Plain);
    let interface = |name: &str, token, sharing| {
        let (word, tone) = match sharing {
            Sharing::Shareable => ("shareable", Tone::Accent),
            Sharing::NotShareable => ("not shareable", Tone::Muted),
            Sharing::Unknown => ("unknown, so counted", Tone::Warn),
        };
        links::chip(format!("{name}, token {token}: {word}"), String::new(), tone)
    };
    match (moment, &change_trace.change.applet.contract) {
        (Moment::Header, _) => html! {
            <p data-spoken="">
                {"Application identifier (AID): "}
                {links::chip(scan.aid.to_string(), links::applet(scan.aid), Tone::Plain)}
            </p>
        },
        (Moment::Imports, _) => links::spoken_cells(scan.imports.iter().map(applet), scan.imports.len()),
        (Moment::Pool, _) => links::spoken_cells(
            scan.interfaces.iter().map(|it| interface(&it.name, it.token, it.sharing)),
            scan.interfaces.len(),
        ),
        (Moment::Call(index), _) => {
            html! { <div data-spoken="">{instruction(scan, &scan.sites[index])}</div> }
        }
        (Moment::Exports | Moment::Descriptor, _) => {
            let sharing =
                |is_shareable| if is_shareable { Sharing::Shareable } else { Sharing::NotShareable };
            let exported =
                scan.exported.iter().map(|it| interface(&it.name, it.token, sharing(it.is_shareable)));
            if moment == Moment::Exports {
                links::spoken_cells(exported, scan.exported.len())
            } else {
                links::cells(exported, scan.exported.len())
            }
        }
        (Moment::Custom, Ok(contract)) => {
            let size = contract.to_bytes().map_or(0, |bytes| bytes.len());
            let text = format!("A custom component of {size} bytes. Its tag is the byte C3.");
            html! { <p data-spoken="">{text}</p> }
        }
        (Moment::Compare, Ok(contract)) => {
            let tables =
                scan.working_memory(contract).map(|(name, bytes)| format!("{name}: {bytes}")).join("\n");
            let bytes = scan.working_bytes(contract);
            let fit = if bytes <= PAPER_BUFFER_BYTES { "within" } else { "more than" };
            html! {
                <p title={tables}>
                    {format!(
                        "Working memory: {bytes} bytes, {fit} the paper's buffer of {PAPER_BUFFER_BYTES}."
                    )}
                </p>
            }
        }
        _ => html! { <p class="muted" data-spoken="">{"Nothing more is found here."}</p> },
    }
}

/// An `invokeinterface`, and where it is.
pub fn instruction(scan: &Scan, site: &CallSite) -> Html {
    let (interface, token) = (&scan.interfaces[site.interface].name, site.service.tokens.method);
    html! {
        <p data-link={links::service(site.service)}>
            <code>{format!("invokeinterface {interface}, {token}")}</code>
            {format!(" at byte {} of ", site.pc)}
            <code>{links::breakable(&site.method)}</code>
        </p>
    }
}

/// A hidden call's message has its method and its byte there, so a second place would only confuse.
pub fn fault(diagnostic: Diagnostic, tone: Tone) -> Html {
    let diagnostic =
        if diagnostic.code == codes::HIDDEN_CALL { diagnostic.at(Place::Whole) } else { diagnostic };
    html! { <DiagnosticView {diagnostic} {tone} /> }
}

pub fn sets(change_trace: &ChangeTrace, moment: Moment, names: &Names) -> Html {
    let Some(ClaimSets { calls, provides }) = change_trace.claim_sets_at(moment) else {
        return Html::default();
    };
    let is_compared = moment >= Moment::Compare;
    let spoken = spoken_services(change_trace, moment, [&calls, &provides]);
    html! {
        <table class="contracts-sets" aria-label="The claim">
            <thead><tr>
                <td></td><th scope="col">{"In the code"}</th><td></td><th scope="col">{"In the contract"}</th>
            </tr></thead>
            {pair("Calls", calls, is_compared, &spoken, &|it| names.service(it))}
            {pair("Provides", provides, is_compared, &spoken, &|it| names.method(it))}
        </table>
    }
}

/// The rows that the sentence is about. They are few and close together, so that all can be in view.
fn spoken_services(
    change_trace: &ChangeTrace,
    moment: Moment,
    [calls, provides]: [&[BTreeSet<Service>; 2]; 2],
) -> Vec<Service> {
    match (moment, change_trace.change.applet.scan()) {
        (Moment::Call(index), Some(scan)) if calls[0].len() <= links::SPOKEN => {
            vec![scan.sites[index].service]
        }
        (Moment::Descriptor, _) => provides[0].iter().copied().take(links::SPOKEN).collect(),
        (Moment::Compare, _) => {
            let differences = [calls, provides].map(|[code, contract]| code.symmetric_difference(contract));
            differences.into_iter().flatten().chain(&calls[0]).chain(&provides[0]).copied().take(1).collect()
        }
        _ => Vec::new(),
    }
}

fn pair(
    title: &str,
    [code, contract]: [BTreeSet<Service>; 2],
    is_compared: bool,
    spoken: &[Service],
    name: &dyn Fn(Service) -> String,
) -> Html {
    let mut all: Vec<Service> = code.union(&contract).copied().collect();
    let more = all.len().saturating_sub(links::LISTED);
    if more > 0 {
        all.sort_by_key(|service| code.contains(service) == contract.contains(service));
        all.truncate(links::LISTED);
    }
    let heading = |index: usize| match index {
        0 => html! { <th scope="row">{title}</th> },
        _ => html! { <td></td> },
    };
    let row = |(index, service): (usize, &Service)| {
        let (sign, tone) = match (is_compared, code.contains(service) == contract.contains(service)) {
            (false, _) => ("", Tone::Accent),
            (true, true) => ("=", Tone::Good),
            (true, false) => ("≠", Tone::Bad),
        };
        let cell = |set: &BTreeSet<Service>| {
            html! {
                <td>
                    if set.contains(service) {
                        <div class="enter">{links::chip(name(*service), links::service(*service), tone)}</div>
                    } else if is_compared {
                        <span class="chip tone-bad contracts-gap">{"missing"}</span>
                    }
                </td>
            }
        };
        html! {
            <tr key={service.to_string()} data-spoken={spoken.contains(service).then_some("")}>
                {heading(index)}
                {cell(&code)}
                <td class={classes!("toned", tone.class())}>{sign}</td>
                {cell(&contract)}
            </tr>
        }
    };
    let empty = html! { <td class="muted">{is_compared.then_some("none")}</td> };
    html! {
        <tbody>
            {all.iter().enumerate().map(row).collect::<Html>()}
            if all.is_empty() {
                <tr>
                    {heading(0)}
                    {empty.clone()}
                    <td class="toned tone-good">{is_compared.then_some("=")}</td>
                    {empty}
                </tr>
            }
            if more > 0 { <tr><td></td><td colspan="3" class="muted">{format!("and {more} more")}</td></tr> }
        </tbody>
    }
}
