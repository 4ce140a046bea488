//! Sorts the lines into classes and methods, by their first word.

use cardlab_base::Result;

use super::line::{Token, Words};

#[derive(Default)]
pub(super) struct ClassText<'a> {
    /// `None` for lines outside any class.
    pub header: Option<Words<'a>>,
    pub attributes: Vec<Words<'a>>,
    pub methods: Vec<MethodText<'a>>,
}

pub(super) struct MethodText<'a> {
    pub header: Words<'a>,
    pub locals: Vec<Words<'a>>,
    pub tmps: Vec<Words<'a>>,
    /// Labels and instructions.
    pub code: Vec<&'a [Token<'a>]>,
}

/// The keywords that start a line which is no instruction.
pub const DECLARATIONS: [&str; 6] = ["class", "attribute", "method", "local", "tmp", "end"];

pub(super) fn read<'a>(lines: &'a [Vec<Token<'a>>]) -> Result<Vec<ClassText<'a>>> {
    let (mut done, mut class) = (Vec::new(), ClassText::default());
    for line in lines {
        let Some((&first, rest)) = line.split_first() else { continue };
        let words = |usage| Words::after(first, rest, usage);
        let is_label = rest.first().is_some_and(|token| token.text == ":");
        let keyword = if is_label { String::new() } else { first.text.to_ascii_lowercase() };
        match (keyword.as_str(), class.methods.last_mut()) {
            ("class", _) => {
                let header = Some(words("class Purse extends CardObject"));
                done.push(std::mem::replace(&mut class, ClassText { header, ..ClassText::default() }));
            }
            ("end", _) => {
                words("end").end()?;
                done.push(std::mem::take(&mut class));
            }
            ("attribute", _) => class.attributes.push(words("attribute balance: Int")),
            ("method", _) => class.methods.push(MethodText {
                header: words("method credit(amount: Int) -> Bool"),
                locals: Vec::new(),
                tmps: Vec::new(),
                code: Vec::new(),
            }),
            ("local", Some(method)) => method.locals.push(words("local total: Int")),
            ("tmp", Some(method)) => method.tmps.push(words("tmp i, v")),
            (_, Some(method)) => method.code.push(line),
            (_, None) => {
                let hint = match cardlab_base::text::nearest(first.text, DECLARATIONS)
                    .filter(|near| !first.is(near))
                {
                    Some(near) => format!("Did you mean `{near}`?"),
                    None => "Start one with a line such as `method count() -> void`.".to_owned(),
                };
                return Err(first
                    .syntax_error(format!("`{}` stands outside any method.", first.text))
                    .with_hint(hint));
            }
        }
    }
    done.push(class);
    Ok(done)
}
