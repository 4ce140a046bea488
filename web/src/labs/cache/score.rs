//! The user's own policy.

use cardlab_core::memory::score::Fact;

use super::Props;
use crate::editor::{Completion, Cursor, Editor, Syntax, Token};
use crate::shell::prelude::*;

static SCORE: Syntax = Syntax {
    comments: &["#"],
    word: |word, _| match word {
        "and" | "or" | "not" | "if" | "min" | "max" | "abs" => Some(Token::Keyword),
        _ => word.parse::<Fact>().is_ok().then_some(Token::Type),
    },
};

#[component]
pub fn ScorePane(Props { stage }: &Props) -> Html {
    let setup = stage.setup();
    let fault = setup.expression().err();
    let on_change = stage.callback(|stage, text| stage.type_in("score", |it| it.setup.score = text));
    let help = |cursor: Cursor| cursor.word.parse::<Fact>().ok().map(|fact| fact.summary().to_owned());
    let complete = |_| {
        let completion =
            |fact: &Fact| Completion { label: fact.name().to_owned(), detail: fact.summary().to_owned() };
        Fact::ALL.iter().map(completion).collect()
    };
    let item = |&fact: &Fact| {
        let add = stage.callback(move |stage, ()| {
            stage.edit(|it| {
                let text = it.setup.score.trim_end();
                let joint =
                    if text.ends_with(|c: char| c.is_alphanumeric() || c == ')') { " + " } else { " " };
                it.setup.score = format!("{text}{joint}{fact}").trim_start().to_owned();
            });
        });
        html! { <MenuItem label={fact.name()} detail={fact.summary()} onclick={add} /> }
    };
    let tools = html! { <Menu label="Facts">{for Fact::ALL.iter().map(item)}</Menu> };
    html! {
        <Pane id="score" title="Your policy: the highest score leaves" class="cache-score" flush=true
            lock="score" {tools}>
            <Editor label="Score" value={setup.score.clone()} syntax={&SCORE} {on_change} {help} {complete}
                diagnostics={Vec::from_iter(fault)} readonly={stage.is_locked("score")} />
        </Pane>
    }
}
