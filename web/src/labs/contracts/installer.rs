//! The load pipeline, and what its current stage sees.

use cardlab_core::contract::{Applet, Mend, Names, Refusal, Stage as Phase};
use cardlab_core::labs::contracts::{ChangeTrace, Moment};
use cardlab_core::text::count;

use super::{Props, Stage, claim, links, policy};
use crate::shell::prelude::*;

/// Reasons of one refusal that are spelled out.
const REASONS_SHOWN: usize = 3;

const PHASES: [(Phase, &str); 5] = [
    (Phase::Request, "Is the AID free for an installation, or present for any other change?"),
    (Phase::Bytecode, "Is the code well typed?"),
    (Phase::Claim, "Does the contract say exactly what the code provides and calls?"),
    (Phase::Policy, "Is every call allowed and every need met, for all applets?"),
    (Phase::Commit, "Only now is anything written to the card."),
];

pub fn title(phase: Phase) -> &'static str {
    match phase {
        Phase::Request => "Request",
        Phase::Bytecode => "Bytecode",
        Phase::Claim => "Claim",
        Phase::Policy => "Policy",
        Phase::Commit => "Commit",
    }
}

#[function_component]
pub fn InstallerPane(Props { stage }: &Props) -> Html {
    let at = stage.trace.at(stage.step);
    let decided =
        at.as_ref().filter(|(_, moment)| *moment == Moment::Outcome).map(|(episode, _)| episode.index);
    let mends = use_memo((stage.trace.clone(), decided), |(history, decided)| {
        decided.and_then(|index| history.episode(index)).map(|it| history.mends(&it)).unwrap_or_default()
    });
    let node = use_node_ref();
    use_effect_with((stage.trace.clone(), stage.step), {
        let node = node.clone();
        move |_| node.cast().iter().for_each(|body| links::reveal(body, &[".wanted .offending"]))
    });
    let names = stage.trace.shelf.names();
    let body = match &at {
        None => {
            let fact =
                |(phase, question): (Phase, &str)| html! { <><dt>{title(phase)}</dt><dd>{question}</dd></> };
            html! { <dl class="facts">{for PHASES.map(fact)}</dl> }
        }
        Some((episode, moment)) => match *moment {
            Moment::Request => contract(&episode.change.applet, names),
            Moment::Bytecode => bytecode(episode),
            Moment::Translate => policy::translation(episode, names),
            Moment::Test(index) => policy::tests(episode, index, names),
            Moment::Outcome => outcome(stage, episode, &mends),
            _ => claim::scan(episode, *moment, names),
        },
    };
    html! {
        <Pane id="installer" title="Installer" class="contracts-installer">
            <div ref={node} class="column">{pipeline(at.as_ref())}{body}</div>
        </Pane>
    }
}

fn pipeline(at: Option<&(Rc<ChangeTrace>, Moment)>) -> Html {
    let item = |(phase, question): (Phase, &'static str)| {
        let state = at.and_then(|(episode, moment)| {
            let current = episode.stage_at(*moment);
            let was_run = episode.moments.iter().any(|&moment| episode.stage_at(moment) == phase);
            Some(match (phase.cmp(&current), *moment == Moment::Outcome) {
                (std::cmp::Ordering::Greater, _) => return None,
                (std::cmp::Ordering::Equal, false) => (Tone::Accent, IconName::ArrowRight, "running"),
                (std::cmp::Ordering::Equal, true) if !episode.is_accepted() => {
                    (Tone::Bad, IconName::Cross, "refused")
                }
                _ if was_run => (Tone::Good, IconName::Check, "passed"),
                _ => (Tone::Muted, IconName::Minus, "skipped"),
            })
        });
        html! {
            <li class={state.map(|(tone, ..)| tone.class())} title={question}
                aria-current={state.filter(|it| it.0 == Tone::Accent).map(|_| "step")}>
                if let Some((_, icon, _)) = state { <Icon name={icon} /> }
                {title(phase)}
                if let Some((.., word)) = state { <span class="visually-hidden">{format!(": {word}")}</span> }
            </li>
        }
    };
    html! { <ol class="contracts-pipeline" aria-label="Stages">{for PHASES.map(item)}</ol> }
}

fn contract(applet: &Applet, names: &Names) -> Html {
    let Ok(contract) = &applet.contract else {
        return html! { <p class="muted">{format!("{} brings a contract that cannot be read.", applet.name)}</p> };
    };
    let own = |tokens: cardlab_core::contract::Tokens, suffix: String| {
        let service = tokens.of(applet.aid);
        links::chip(names.method(service) + &suffix, links::service(service), Tone::Plain)
    };
    let other = |&service| links::service_chip(names, service, Tone::Plain);
    let allows = contract.allows.iter().map(|it| own(it.tokens, format!(" to {}", names.applet(it.client))));
    html! {<>
        <h3>{format!("The contract of {}", applet.name)}</h3>
        <dl class="facts enter" key={applet.name.clone()}>
            <dt>{"Provides"}</dt>
            <dd>{links::cells(contract.provides.iter().map(|&it| own(it, String::new())), contract.provides.len())}</dd>
            <dt>{"Calls"}</dt><dd>{links::cells(contract.calls.iter().map(other), contract.calls.len())}</dd>
            <dt>{"Needs"}</dt><dd>{links::cells(contract.needs.iter().map(other), contract.needs.len())}</dd>
            <dt>{"Allows"}</dt><dd>{links::cells(allows, contract.allows.len())}</dd>
        </dl>
    </>}
}

fn bytecode(episode: &ChangeTrace) -> Html {
    let Some(code) = episode.change.code() else { return Html::default() };
    let tone = Tone::from(code.verdict);
    html! {<>
        <p class={classes!("callout", "pop", tone.class())}>
            <Icon name={tone.icon()} />{format!(" The verifier's verdict on {}: {}.", count(code.methods, "method"), code.verdict)}
        </p>
        <p class="muted">
            {"The ClaimChecker relies on this. In code that could forge a reference or jump into the middle of an \
              instruction, a scan would not find every call."}
        </p>
    </>}
}

fn outcome(stage: &Stage, episode: &Rc<ChangeTrace>, mends: &[Mend]) -> Html {
    let names = stage.trace.shelf.names();
    let Some(refusal) = &episode.decision.refusal else { return policy::committed(episode, names) };
    let reasons = refusal.reasons(&episode.change, names);
    let offers_mends = !stage.is_locked("help") && !mends.is_empty();
    let reason = |reason: &cardlab_core::Diagnostic| {
        let mut diagnostic = reason.clone();
        diagnostic.hint = diagnostic.hint.filter(|_| mends.is_empty());
        claim::fault(diagnostic, Tone::Bad)
    };
    let evidence = match refusal {
        Refusal::Claim(_) => claim::sets(episode, Moment::Outcome, names),
        _ => episode
            .decision
            .tests
            .iter()
            .find(|it| !it.passes())
            .map(|it| policy::vectors(it, names))
            .unwrap_or_default(),
    };
    html! {<>
        {for reasons.iter().take(REASONS_SHOWN).map(reason)}
        if reasons.len() > REASONS_SHOWN { <p class="muted">{"There are more reasons of the kind."}</p> }
        if offers_mends {
            <ul class="contracts-mends" aria-label="Mends">
                {for mends.iter().enumerate().map(|(rank, it)| mend(stage, episode.index, rank, it))}
            </ul>
        }
        {evidence}
    </>}
}

fn mend(stage: &Stage, index: usize, rank: usize, mend: &Mend) -> Html {
    let is_locked = ["steps", "contracts"].iter().any(|part| stage.is_locked(part))
        || mend.leaves_profile && stage.is_locked("profile");
    let chosen = mend.clone();
    let apply = stage.callback(move |stage, _| {
        let mut scenario = (*stage.scenario).clone();
        let mended = scenario.setup.apply_mend(&stage.trace, index, &chosen).and_then(|place| {
            let history = cardlab_core::labs::contracts::History::new(&scenario, Some(&stage.trace))?;
            Ok(history.ends.get(place).copied().unwrap_or(usize::MAX))
        });
        match mended {
            Ok(step) => stage.edit_at(step, |it| it.setup = scenario.setup),
            Err(fault) => stage.report(fault),
        }
    });
    html! {
        <li>
            <span><strong>{if rank == 0 { "Smallest mend: " } else { "Or: " }}</strong>{rich_text(&mend.words)}</span>
            <button type="button" class={classes!("small", (rank == 0).then_some("primary"))} disabled={is_locked}
                onclick={apply}>{"Apply"}</button>
        </li>
    }
}
