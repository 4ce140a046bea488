//! The load pipeline, and what its current stage sees.

use cardlab_core::contract::{Applet, Mend, Names, Refusal, Stage as Phase};
use cardlab_core::labs::contracts::{ChangeTrace, Moment, StageProgress};
use cardlab_core::text::count;

use super::vectors::Vectors;
use super::{Props, Stage, claim, links, policy};
use crate::shell::prelude::*;

/// Reasons of one refusal that are spelled out.
const REASONS_SHOWN: usize = 3;

const PHASES: [(Phase, &str); 5] = [
    (
        Phase::Request,
        "Is the application identifier (AID) free for an installation, or present for any other change?",
    ),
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
    let decided = at
        .as_ref()
        .filter(|(_, moment)| *moment == Moment::Outcome)
        .map(|(change_trace, _)| change_trace.index);
    let mends = use_memo((stage.trace.clone(), decided), |(history, decided)| {
        decided.and_then(|index| history.change_trace(index)).map(|it| history.mends(&it)).unwrap_or_default()
    });
    let names = stage.trace.shelf.names();
    let body = match &at {
        None => {
            let fact =
                |(phase, question): (Phase, &str)| html! { <><dt>{title(phase)}</dt><dd>{question}</dd></> };
            html! { <dl class="facts">{for PHASES.map(fact)}</dl> }
        }
        Some((change_trace, moment)) => match *moment {
            Moment::Request => {
                html! { <>{request(change_trace)}{contract(&change_trace.change.applet, names)}</> }
            }
            Moment::Bytecode => bytecode(change_trace),
            Moment::Translate => policy::translation(change_trace, names),
            Moment::Test(index) => policy::tests(stage, change_trace, index),
            Moment::Outcome => outcome(stage, change_trace, &mends),
            _ => claim::scan(change_trace, *moment, names),
        },
    };
    html! {
        <Pane id="installer" title="Installer" class="contracts-installer">
            <div class="column contracts-stage">{pipeline(at.as_ref())}{body}</div>
        </Pane>
    }
}

fn pipeline(at: Option<&(Rc<ChangeTrace>, Moment)>) -> Html {
    let item = |(phase, question): (Phase, &'static str)| {
        let progress = at.and_then(|(change_trace, moment)| change_trace.progress_at(*moment, phase));
        let state = progress.map(|progress| match progress {
            StageProgress::Running => (Tone::Accent, IconName::ArrowRight, "running"),
            StageProgress::Refused => (Tone::Bad, IconName::Cross, "refused"),
            StageProgress::Passed => (Tone::Good, IconName::Check, "passed"),
            StageProgress::Skipped => (Tone::Muted, IconName::Minus, "skipped"),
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

fn request(change_trace: &ChangeTrace) -> Html {
    let applet = &change_trace.change.applet;
    html! {
        <p data-spoken="">
            <strong>{&applet.name}</strong>{" has the application identifier (AID) "}
            <code>{applet.aid.to_string()}</code>{"."}
            if change_trace.change.code().is_some() { {" Its code is in a converted applet (CAP) file."} }
        </p>
    }
}

fn contract(applet: &Applet, names: &Names) -> Html {
    let Ok(contract) = &applet.contract else {
        return html! {
            <p class="muted">{format!("{} brings a contract that cannot be read.", applet.name)}</p>
        };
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
            <dd>
                {links::cells(
                    contract.provides.iter().map(|&it| own(it, String::new())), contract.provides.len()
                )}
            </dd>
            <dt>{"Calls"}</dt><dd>{links::cells(contract.calls.iter().map(other), contract.calls.len())}</dd>
            <dt>{"Needs"}</dt><dd>{links::cells(contract.needs.iter().map(other), contract.needs.len())}</dd>
            <dt>{"Allows"}</dt><dd>{links::cells(allows, contract.allows.len())}</dd>
        </dl>
    </>}
}

fn bytecode(change_trace: &ChangeTrace) -> Html {
    let Some(code) = change_trace.change.code() else { return Html::default() };
    let tone = Tone::from(code.verdict);
    html! {<>
        <p class={classes!("callout", "pop", tone.class())} data-spoken="">
            <Icon name={tone.icon()} />
            {format!(" The verifier's verdict on {}: {}.", count(code.methods, "method"), code.verdict)}
        </p>
        <p class="muted">
            {"The ClaimChecker relies on this. In code that could forge a reference or jump into the \
              middle of an instruction, a scan would not find every call."}
        </p>
    </>}
}

fn outcome(stage: &Stage, change_trace: &Rc<ChangeTrace>, mends: &[Mend]) -> Html {
    let names = stage.trace.shelf.names();
    let Some(refusal) = &change_trace.decision.refusal else { return policy::committed(change_trace, names) };
    let reasons = refusal.reasons(&change_trace.change, names);
    let offers_mends = !stage.is_locked("help") && !mends.is_empty();
    let reason = |(index, reason): (usize, &cardlab_core::Diagnostic)| {
        let mut diagnostic = reason.clone();
        if !mends.is_empty() {
            diagnostic.hint = None;
        }
        html! { <div data-spoken={(index == 0).then_some("")}>{claim::fault(diagnostic, Tone::Bad)}</div> }
    };
    let failed_test = change_trace.decision.tests.iter().position(|test| !test.passes());
    html! {<>
        if let Some(index) = failed_test { <Vectors {stage} {index} /> }
        {for reasons.iter().take(REASONS_SHOWN).enumerate().map(reason)}
        if reasons.len() > REASONS_SHOWN { <p class="muted">{"There are more reasons of the kind."}</p> }
        if offers_mends {
            <ul class="contracts-mends" aria-label="Mends">
                {for mends.iter().enumerate().map(|(rank, it)| mend(stage, change_trace.index, rank, it))}
            </ul>
        }
        if let Refusal::Claim(_) = refusal { {claim::sets(change_trace, Moment::Outcome, names)} }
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
            <span>
                <strong>{if rank == 0 { "Smallest mend: " } else { "Or: " }}</strong>{rich_text(&mend.words)}
            </span>
            <button type="button" class={classes!("small", (rank == 0).then_some("primary"))}
                disabled={is_locked}
                onclick={apply}>{"Apply"}</button>
        </li>
    }
}
