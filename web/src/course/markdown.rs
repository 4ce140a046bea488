//! Markdown from anyone, as safe markup.
//!
//! Elements are built one by one and never from a string of HTML. Raw HTML stays text, an image is its
//! description, and a link leads only to a web page or to another scenario.

use std::collections::BTreeSet;
use std::rc::Rc;

use cardlab_core::labs::glossary::Glossary;
use cardlab_core::limits;
use pulldown_cmark::{Event, Options, Parser, Tag, TextMergeStream};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::term::Term;

#[derive(Properties, PartialEq)]
pub struct MarkdownProps {
    pub text: AttrValue,
}

/// The first use of each term of the surrounding glossary gets its definition.
#[component]
pub fn Markdown(props: &MarkdownProps) -> Html {
    let glossary = use_context::<Rc<Glossary>>();
    let mut builder = Builder { glossary: glossary.as_deref(), ..Builder::default() };
    for event in TextMergeStream::new(Parser::new_ext(&props.text, Options::ENABLE_TABLES)) {
        builder.add(event);
    }
    html! { <div class="markdown">{for builder.children}</div> }
}

#[derive(Default)]
struct Builder<'a> {
    glossary: Option<&'a Glossary>,
    explained: BTreeSet<&'a str>,
    /// The children so far of the innermost open element.
    children: Vec<Html>,
    /// Each open element, with the siblings before it.
    open: Vec<(VTag, Vec<Html>)>,
    /// Open elements past the limit of nesting, whose text is kept and whose markup is not.
    flattened: usize,
}

impl Builder<'_> {
    fn add(&mut self, event: Event<'_>) {
        match event {
            Event::Start(_) if self.open.len() >= limits::NESTING => self.flattened += 1,
            Event::End(_) if self.flattened > 0 => self.flattened -= 1,
            Event::Start(tag) => {
                let element = self.element(&tag);
                self.open.push((element, std::mem::take(&mut self.children)));
            }
            Event::End(_) => {
                let Some((mut element, siblings)) = self.open.pop() else { return };
                element.add_children(std::mem::replace(&mut self.children, siblings));
                self.children.push(element.into());
            }
            Event::Text(text) => self.text(&text),
            Event::Code(code) => self.children.push(html! { <code>{&*code}</code> }),
            Event::Html(text) | Event::InlineHtml(text) => self.children.push(Html::from(&*text)),
            Event::SoftBreak => self.children.push(" ".into()),
            Event::HardBreak => self.children.push(html! { <br /> }),
            Event::Rule => self.children.push(html! { <hr /> }),
            _ => {}
        }
    }

    fn element(&self, tag: &Tag<'_>) -> VTag {
        let mut element = VTag::new(match tag {
            Tag::Paragraph | Tag::HtmlBlock => "p",
            // The lesson's title is the heading above.
            Tag::Heading { .. } => "h3",
            Tag::BlockQuote(_) => "blockquote",
            Tag::CodeBlock(_) => "pre",
            Tag::List(Some(_)) => "ol",
            Tag::List(None) => "ul",
            Tag::Item => "li",
            Tag::Table(_) => "table",
            Tag::TableHead | Tag::TableRow => "tr",
            Tag::TableCell if self.open.last().is_some_and(|(row, _)| is_head(row)) => "th",
            Tag::TableCell => "td",
            Tag::Emphasis => "em",
            Tag::Strong => "strong",
            Tag::Link { dest_url, .. } if is_safe(dest_url) => "a",
            _ => "span",
        });
        match tag {
            Tag::List(Some(start)) => element.add_attribute("start", start.to_string()),
            Tag::TableHead => element.add_attribute("class", "head"),
            Tag::Link { dest_url, .. } if dest_url.starts_with('#') => {
                element.add_attribute("href", super::in_this_mode(dest_url));
            }
            Tag::Link { dest_url, .. } if is_safe(dest_url) => {
                element.add_attribute("href", dest_url.to_string());
                element.add_attribute("target", "_blank");
                element.add_attribute("rel", "noopener noreferrer");
            }
            _ => {}
        }
        element
    }

    fn text(&mut self, text: &str) {
        let is_prose =
            self.open.iter().all(|(element, _)| !matches!(element.tag(), "pre" | "a" | "h3" | "table"));
        let mut done = 0;
        let terms = match self.glossary {
            Some(glossary) if is_prose => glossary.find(text),
            _ => Vec::new(),
        };
        for (range, term) in terms {
            if self.explained.insert(&term.name) {
                self.children.push(text[done..range.start].into());
                done = range.end;
                let (word, definition) = (text[range].to_owned(), term.definition.clone());
                self.children.push(html! { <Term {word} {definition} /> });
            }
        }
        self.children.push(text[done..].into());
    }
}

fn is_head(row: &VTag) -> bool {
    row.attributes.iter().any(|(name, _)| name == "class")
}

/// Only what is known to be harmless passes, so no spelling of `javascript:` or `data:` can.
fn is_safe(address: &str) -> bool {
    let starts_with =
        |start: &str| address.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start));
    ["https://", "http://", "#"].into_iter().any(starts_with)
}
