//! The FACADE method as it runs, with the class that each value really has.

use cardlab_core::labs::proof::VariableValue;
use cardlab_core::proof::facade::Stop;

use super::page::Props;
use crate::shell::prelude::*;

#[component]
pub fn RunPane(Props { stage }: &Props) -> Html {
    let trace = &stage.trace;
    let Some(execution) = &trace.execution else { return Html::default() };
    let steps = trace.run_step(stage.step);
    let moment = steps.map(|steps| execution.at(steps));
    let start = trace.verdict_step() + 1;
    let tools = html! {
        <>
            <button type="button" class="small" onclick={stage.callback(move |stage, _| stage.seek(start))}>
                {"From the start"}
            </button>
            <IconButton icon={IconName::Close} label="Close the run"
                onclick={stage.callback(|stage, _| stage.edit(|scenario| scenario.setup.run = false))} />
        </>
    };
    let argument = |(index, (label, usual)): (usize, &(String, &'static str))| {
        let key = format!("arguments.{index}");
        let mistake = trace.mistakes.iter().find(|fault| fault.key == key).map(|fault| &fault.diagnostic);
        let error = mistake.map(|it| format!("{} {}", it.message, it.hint.as_deref().unwrap_or_default()));
        let count = execution.parameters.len();
        let on_change = stage.callback(move |stage, text: String| {
            stage.edit_at(usize::MAX, |scenario| {
                scenario.setup.arguments.resize(count, String::new());
                scenario.setup.arguments[index] = text;
            });
        });
        html! {
            <TextField label={label.clone()} placeholder={*usual} mono=true {on_change}
                value={stage.setup().arguments.get(index).cloned().unwrap_or_default()}
                {error} />
        }
    };
    let variable = |it: &VariableValue| {
        html! {
            <tr data-spoken={it.is_changed.then_some("")}>
                <th scope="row" class="mono">{&it.name}</th>
                <td><TypeChip kind={it.kind} text={it.class.clone()} changed={it.is_changed} /></td>
                <td class="mono">{&it.value}</td>
            </tr>
        }
    };
    let tone = match execution.stop {
        Stop::Returned(_) => Tone::Good,
        Stop::TypeFault(_) => Tone::Bad,
        Stop::Exception(_) | Stop::StepLimit => Tone::Warn,
    };
    html! {
        <Pane id="run" title="Run" {tools}
            class={classes!("proof-run", moment.is_some().then_some("active"))}>
            if !execution.parameters.is_empty() {
                <div class="row">{for execution.parameters.iter().enumerate().map(argument)}</div>
            }
            if steps == Some(execution.steps) {
                <p class={classes!("callout", tone.class())} data-spoken="">
                    {rich_text(&execution.ending().1)}
                </p>
            }
            if let Some(moment) = moment {
                <table class="data" key={stage.step}>
                    <caption class="caption">{format!("In {}", moment.calls.join(" › "))}</caption>
                    <tbody>{for moment.variables.iter().map(variable)}</tbody>
                </table>
            } else {
                <p class="muted">{"The method runs after the card's verdict, whatever that is."}</p>
            }
        </Pane>
    }
}
