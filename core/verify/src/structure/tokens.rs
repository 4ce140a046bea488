//! Tokens go to exactly what other packages or virtual calls can reach, and count up from 0.

use cardlab_base::Result;
use cardlab_cap::cap::{Tag, Token};
use cardlab_cap::program::{ClassId, Method};

use super::{StructureChecker, fail};
use crate::codes::BAD_TOKEN;

impl StructureChecker<'_> {
    pub(super) fn check_class_tokens(&self) -> Result<()> {
        for classes in self.file.descriptor.iter().flat_map(|descriptor| &descriptor.packages) {
            let mut tokens = Vec::new();
            for class in classes {
                match (class.flags & 0x01 != 0, class.token) {
                    (true, Token::NONE) => {
                        return bad_token(class.at, "A public class has no token.".to_owned());
                    }
                    (true, token) => tokens.push((token, class.at)),
                    (false, Token::NONE) => {}
                    (false, token) => {
                        return bad_token(
                            class.at,
                            format!("A class that is not public has the token {token}."),
                        );
                    }
                }
            }
            tokens.sort_unstable();
            if let Some(pair) = tokens.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return bad_token(pair[1].1, format!("Two public classes have the token {}.", pair[1].0));
            }
        }
        Ok(())
    }

    pub(super) fn check_member_tokens(&self, id: ClassId) -> Result<()> {
        let (program, class) = (self.program, &self.program[id]);
        let of_class = |members: &str| format!("{members} of {}", program.class_name(id));
        debug_assert!(class.virtuals.is_sorted_by_key(|&(token, _)| token), "equal tokens are neighbours");
        if let Some(pair) = class.virtuals.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let (token, method) = pair[1];
            return bad_token(
                program[method].described_at,
                format!("Two {} have the token {token}.", of_class("virtual methods")),
            );
        }
        if class.is_interface() {
            let tokens =
                class.methods.iter().map(|&method| (program[method].token, program[method].described_at));
            return consecutive(tokens.collect(), || of_class("methods"));
        }

        let mut tokens = Vec::new();
        for &id in &class.methods {
            let &Method { token, modifiers, described_at, .. } = &program[id];
            let problem = match (modifiers.is_virtual(), modifiers.is_exported()) {
                (true, exported) if token != Token::NONE && token.is_package_visible() != exported => {
                    continue;
                }
                (true, true) => "is public or protected, so its token must be below 128",
                (true, false) => "is visible in its package alone, so its token must be from 128 to 254",
                (false, false) if token == Token::NONE => continue,
                (false, true) => {
                    tokens.push((token, described_at));
                    continue;
                }
                (false, false) => "cannot be called from another package, so it must have no token",
            };
            return bad_token(
                described_at,
                format!("{} has the token {token}, but {problem}.", program.method_path(id)),
            );
        }
        consecutive(tokens, || of_class("exported static methods and constructors"))?;

        let mut tokens = Vec::new();
        for &id in class.fields.iter().filter(|&&field| program[field].is_static()) {
            let field = &program[id];
            match (field.modifiers.is_exported(), field.token) {
                (false, Token::NONE) => {}
                (true, token) => tokens.push((token, field.described_at)),
                (false, token) => {
                    let message = format!(
                        "{} has the token {token}, but no other package can use it.",
                        program.field_path(id)
                    );
                    return bad_token(field.described_at, message);
                }
            }
        }
        consecutive(tokens, || of_class("exported static fields"))
    }
}

/// Checks that tokens count up from 0. Each token comes with its place in the Descriptor.
fn consecutive(mut tokens: Vec<(Token, usize)>, what: impl Fn() -> String) -> Result<()> {
    tokens.sort_unstable();
    match tokens.into_iter().enumerate().find(|&(index, (token, _))| usize::from(token.0) != index) {
        Some((due, (token, at))) => bad_token(
            at,
            format!(
                "The tokens of the {} must count up from 0, but {token} comes where {due} is due.",
                what()
            ),
        ),
        None => Ok(()),
    }
}

fn bad_token(at: usize, message: String) -> Result<()> {
    fail(BAD_TOKEN, Tag::DESCRIPTOR, at, message)
}
