//! Colours, help and completion for FACADE source.

use cardlab_core::proof::facade::{DECLARATIONS, INSTRUCTIONS, Program, built_in_methods};

use crate::editor::{Completion, Cursor, Syntax, Token};
use crate::shell::prelude::*;

pub static SYNTAX: Syntax = Syntax { comments: &["//", "#", ";"], word: kind_of_word };

fn kind_of_word(word: &str, before: &str) -> Option<Token> {
    let is = |other: &str| word.eq_ignore_ascii_case(other);
    let before = before.trim_end();
    let is_declaration = before.is_empty() && DECLARATIONS.into_iter().any(is);
    let is_invoked_method = before.contains("Invoke") && before.matches(',').count() == 2;
    if INSTRUCTIONS.iter().any(|form| is(form.0)) {
        Some(Token::Operation)
    } else if is_declaration || ["extends", "void", "this", "true", "false"].into_iter().any(is) {
        Some(Token::Keyword)
    } else if before.is_empty() || !word.starts_with(char::is_uppercase) {
        None
    } else if before.contains("Jump") {
        Some(Token::Label)
    } else if is_invoked_method {
        None
    } else {
        Some(Token::Type)
    }
}

/// Every word of the language and of this program, with what it is. While the source is half typed, the
/// line of the cursor is left out.
fn words(source: &str, line: u32) -> Vec<Completion> {
    let others = source.lines().zip(1..).map(|(text, number)| if number == line { "" } else { text });
    let texts = [source, &others.collect::<Vec<_>>().join("\n"), "method m()\nReturn"];
    let mut words: Vec<Completion> = Vec::new();
    let mut add = |label: &str, detail: String| match words.iter_mut().find(|word| word.label == label) {
        Some(word) if word.detail.len() < 80 => word.detail = format!("{}; {detail}", word.detail),
        Some(_) => {}
        None => words.push(Completion { label: label.to_owned(), detail }),
    };
    for (name, usage) in INSTRUCTIONS.iter() {
        add(name, (*usage).to_owned());
    }
    for name in DECLARATIONS {
        add(name, "a declaration".to_owned());
    }
    let Some(program) = texts.into_iter().find_map(|text| Program::parse(text).ok()) else { return words };
    let classes = &program.classes;
    let starts_before =
        |place: &_| matches!(*place, cardlab_core::Place::Text { line: start, .. } if start <= line);
    if let Some(method) = program.methods.iter().rfind(|method| starts_before(&method.place)) {
        for name in &method.tmps {
            add(name, "a Tmp, which takes the type of what is stored in it".to_owned());
        }
        for variable in method.locals.iter().chain(classes.attributes(method.class)) {
            add(&variable.name, format!("always {}", classes.name(variable.class)));
        }
        for label in method.code.iter().flat_map(|it| &it.labels) {
            add(label, "a label".to_owned());
        }
    }
    for class in classes.ids() {
        let parent =
            classes.superclass(class).map(|parent| format!("a subclass of {}", classes.name(parent)));
        add(classes.name(class), parent.unwrap_or("⊤, the class above all others".to_owned()));
    }
    let declared = program.methods.iter().map(|it| (it.class, &*it.name, it.signature.clone()));
    for (class, name, signature) in built_in_methods(classes).into_iter().chain(declared) {
        add(name, format!("{}.{name}{}", classes.name(class), program.signature_text(&signature)));
    }
    words
}

pub fn help(source: AttrValue) -> Callback<Cursor, Option<String>> {
    Callback::from(move |cursor: Cursor| {
        let known =
            words(&source, cursor.line).into_iter().find(|it| it.label.eq_ignore_ascii_case(&cursor.word))?;
        Some(format!("`{}`\n{}", known.label, known.detail.replace("; ", "\n")))
    })
}

pub fn complete(source: AttrValue) -> Callback<Cursor, Vec<Completion>> {
    Callback::from(move |cursor: Cursor| words(&source, cursor.line))
}
