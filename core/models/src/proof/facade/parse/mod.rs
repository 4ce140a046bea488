//! Reads the text form, whose grammar is in `docs/proofs.md`. Letter case never matters, except to
//! tell a variable from a class of the same name.

mod body;
mod line;
mod outline;

use std::collections::{BTreeMap, BTreeSet};

use cardlab_base::text::{nearest, straighten, tidy, within_limit};
use cardlab_base::{Diagnostic, Result, limits};

pub use self::body::INSTRUCTIONS;
use self::line::{Token, Words};
pub use self::outline::DECLARATIONS;
use self::outline::{ClassText, MethodText};
use super::primitives::{LIKE_IT, NEW, built_ins};
use super::program::Selector;
use super::{ClassId, Classes, Method, Program, Signature, Variable};
use crate::proof::codes;

impl Program {
    /// Reads a program, or gives its first fault. It resolves classes and variables. Methods and labels are
    /// left to the rules, as in the paper.
    pub fn parse(source: &str) -> Result<Self> {
        within_limit("The FACADE program", source.len(), limits::SOURCE_BYTES, "bytes")?;
        let source = tidy(source);
        let source = straighten(&source);
        let lines = source.lines().zip(1..).map(|(text, number)| line::tokens(text, number));
        let lines =
            lines.filter(|line| !line.as_ref().is_ok_and(Vec::is_empty)).collect::<Result<Vec<_>>>()?;
        let outline = outline::read(&lines)?;

        // A signature may name a class that comes later, so all the classes are declared first.
        let mut parser = Parser::new();
        let ids = outline.iter().map(|class| parser.declare_class(class)).collect::<Result<Vec<_>>>()?;
        for (class, &id) in outline.iter().zip(&ids) {
            parser.declare_attributes(class, id)?;
        }
        let mut methods = Vec::new();
        for (class, &id) in outline.iter().zip(&ids) {
            for method in &class.methods {
                methods.push(parser.method(method, id)?);
            }
        }
        if methods.is_empty() {
            return Err(Diagnostic::new(codes::FACADE_SYNTAX, "The program has no method.")
                .with_hint("Start one with a line such as `method count() -> void`."));
        }
        Ok(Self { classes: parser.classes, methods, selectors: parser.selectors })
    }
}

struct Parser {
    classes: Classes,
    selectors: Vec<String>,
    selector_by_lower_case: BTreeMap<String, Selector>,
    declared_methods: BTreeMap<ClassId, BTreeSet<usize>>,
}

impl Parser {
    fn new() -> Self {
        let mut parser = Self {
            classes: Classes::built_in(),
            selectors: Vec::new(),
            selector_by_lower_case: BTreeMap::new(),
            declared_methods: BTreeMap::new(),
        };
        parser.selector(NEW);
        for method in built_ins(&parser.classes) {
            parser.selector(method.name);
        }
        parser
    }

    fn selector(&mut self, name: &str) -> Selector {
        *self.selector_by_lower_case.entry(name.to_ascii_lowercase()).or_insert_with(|| {
            self.selectors.push(name.to_owned());
            Selector(self.selectors.len() - 1)
        })
    }

    fn class(&self, name: Token) -> Result<ClassId> {
        self.classes.find(name.text).ok_or_else(|| {
            let near = nearest(name.text, self.classes.ids().map(|class| self.classes.name(class)));
            name.name_error(format!("There is no class `{}`.", name.text), near)
        })
    }

    fn declare_class(&mut self, class: &ClassText) -> Result<ClassId> {
        let Some(mut words) = class.header else { return Ok(ClassId::MAIN) };
        let name = words.name("the name of the class")?;
        let superclass = if words.skip(&["extends", ":"]) { Some(words.name("a superclass")?) } else { None };
        words.end()?;
        let parent = match superclass {
            None => ClassId::TOP,
            Some(token) => {
                let parent = self.class(token).map_err(|error| {
                    let near = error.hint.clone().unwrap_or_default();
                    error.with_hint(
                        format!("A superclass is declared before its subclasses. {near}").trim_end(),
                    )
                })?;
                if parent != ClassId::TOP && parent <= ClassId::MAIN {
                    let message =
                        format!("The built-in class {} cannot be extended.", self.classes.name(parent));
                    return Err(token.name_error(message, None));
                }
                parent
            }
        };
        match self.classes.find(name.text) {
            Some(ClassId::MAIN) if parent == ClassId::TOP => Ok(ClassId::MAIN),
            Some(_) => Err(name.name_error(format!("There is already a class `{}`.", name.text), None)),
            None => {
                body::refuse_reserved(name)?;
                let declared = self.classes.count() - ClassId::MAIN.index();
                name.within("The program", declared, limits::FACADE_CLASSES, "classes")?;
                Ok(self.classes.add(name.text, parent))
            }
        }
    }

    fn declare_attributes(&mut self, class: &ClassText, id: ClassId) -> Result<()> {
        // `Main` may be continued in several places, and has no superclass to inherit from.
        let start = if id == ClassId::MAIN { id } else { self.classes.superclass(id).unwrap_or(id) };
        let mut attributes = self.classes.attributes(start).to_vec();
        for mut words in class.attributes.iter().copied() {
            self.typed_names(&mut words, &mut attributes, "attributes")?;
            words.end()?;
        }
        *self.classes.attributes_mut(id) = attributes;
        Ok(())
    }

    /// Reads `a, b: Int, c: Bool`, and stops before anything that is not a name.
    fn typed_names(&self, words: &mut Words, variables: &mut Vec<Variable>, unit: &str) -> Result<()> {
        while let Some(first) = words.next_if(|token| token.is_name()) {
            let mut names = vec![first];
            while let Some(name) = words.next_if(|token| token.is_name()) {
                names.push(name);
            }
            if !words.skip(&[":"]) {
                return Err(words.expected("`:` and a class"));
            }
            let class = self.class(words.name("a class")?)?;
            for name in names {
                body::refuse_taken(name, variables.iter().map(|variable| variable.name.as_str()))?;
                name.within("The declaration", variables.len() + 1, limits::FACADE_VARIABLES, unit)?;
                variables.push(Variable { name: name.text.to_owned(), class });
            }
        }
        Ok(())
    }

    fn method(&mut self, text: &MethodText, class: ClassId) -> Result<Method> {
        let mut words = text.header;
        let name = words.name("the name of the method")?;
        let mut locals = Vec::new();
        self.typed_names(&mut words, &mut locals, "variables")?;
        let returns_a_value = words.skip(&["->", "→"]) && !words.skip(&["void"]);
        let result = if returns_a_value { Some(self.class(words.name("a class or `void`")?)?) } else { None };
        words.end()?;
        let signature = Signature { parameters: locals.iter().map(|local| local.class).collect(), result };

        let selector = self.selector(name.text);
        let declared = self.declared_methods.entry(class).or_default();
        if name.is(NEW) || name.is(LIKE_IT) || !declared.insert(selector.0) {
            let message = format!("{} already has a method `{}`.", self.classes.name(class), name.text);
            return Err(name.name_error(message, None));
        }
        name.within("The class", declared.len(), limits::FACADE_VARIABLES, "methods")?;

        for mut words in text.locals.iter().copied() {
            self.typed_names(&mut words, &mut locals, "variables")?;
            words.end()?;
        }
        let mut method = Method {
            class,
            name: name.text.to_owned(),
            selector,
            signature,
            locals,
            tmps: Vec::new(),
            code: Vec::new(),
            labels: Vec::new(),
            place: name.place(),
        };
        body::read(self, text, &mut method)?;
        if method.code.is_empty() {
            let error = name.syntax_error(format!("`{}` has no instructions.", name.text));
            return Err(error.with_hint("The shortest method is `Return void`."));
        }
        Ok(method)
    }
}
