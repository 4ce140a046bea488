//! Links to what is on screen.

use cardlab_core::limits;

use super::dialogs::Panel;
use super::keeping::{Work, fragment_of};
use super::{Command, Controls};
use crate::address::{SAFE_LINK_CHARS, address};
use crate::browser::try_to_copy;
use crate::shell::prelude::*;
use crate::widgets::use_dismissal;

#[derive(Properties)]
pub struct ShareProps<P: Page> {
    pub controls: Rc<Controls<P>>,
    pub work: Work<P::Lab>,
    pub trace: Option<Shared<Traced<P>>>,
    pub step: usize,
}

impl<P: Page> PartialEq for ShareProps<P> {
    fn eq(&self, other: &Self) -> bool {
        self.work == other.work && self.step == other.step
    }
}

/// What a press of Share made.
#[derive(Clone, PartialEq)]
struct Links {
    /// Absent if it is longer than a link may be.
    whole: Option<AttrValue>,
    /// What the excerpt holds, and its link.
    excerpt: Option<(String, AttrValue)>,
    carries_files: bool,
}

/// One press copies the link and puts it in the address bar. What then opens only offers more.
#[component]
pub fn Share<P: Page>(ShareProps { controls, work, trace, step }: &ShareProps<P>) -> Html {
    let root = use_node_ref();
    let links = use_state_eq(|| None::<Links>);
    let is_copied = use_state_eq(|| None::<bool>);
    let close = use_callback(links.setter(), |(), links| links.set(None));
    use_dismissal(&root, links.is_some(), close.clone());
    use_effect_with((Shared::from(work.scenario.clone()), *step), {
        let close = close.clone();
        move |_| close.emit(())
    });

    let (work, trace, step, made, copied) =
        (work.clone(), trace.clone(), *step, links.setter(), is_copied.setter());
    let onclick = controls.callback(move |controls, _| {
        let fragment = work.full_link();
        let whole = link_at(&fragment, step);
        copied.set(None);
        if let Some(link) = &whole {
            let (copying, copied) = (try_to_copy(link), copied.clone());
            yew::platform::spawn_local(async move { copied.set(Some(copying.succeeded().await)) });
            controls.shared(fragment.clone());
        }
        let carries_files = fragment.starts_with("#s=") && !work.scenario.attachments.is_empty();
        let is_large = carries_files || fragment.len() > SAFE_LINK_CHARS;
        let excerpt = trace.as_ref().filter(|_| is_large).and_then(|trace| P::excerpt(&work.scenario, trace));
        let excerpt = excerpt.and_then(|Excerpt { label, scenario }| {
            let short = fragment_of(scenario.link(0).target);
            if short.len() >= fragment.len() {
                return None;
            }
            Some((label, link_at(&short, step)?))
        });
        made.set(Some(Links { whole, excerpt, carries_files }));
    });
    let run = controls.callback(move |controls, command| {
        close.emit(());
        controls.run(command);
    });
    let headline = links.as_ref().map(|links| match (&links.whole, *is_copied) {
        (None, _) => (Tone::Warn, "This is too large for a link. Send it as a file.".to_owned()),
        (_, Some(true)) => (Tone::Good, format!("Link copied. It opens at step {step}.")),
        (_, Some(false)) => (
            Tone::Warn,
            "The browser would not copy the link. It is below, and in the address bar.".to_owned(),
        ),
        (_, None) => (Tone::Plain, "Copying the link…".to_owned()),
    });
    html! {
        <div ref={root} class="share">
            <button type="button" data-tour="share" aria-expanded={aria(links.is_some())} {onclick}>
                <Icon name={IconName::Link} />{"Share"}
            </button>
            <span class="visually-hidden" aria-live="polite">{headline.as_ref().map(|(_, text)| text.clone())}</span>
            if let Some((links, (tone, text))) = links.as_ref().zip(headline) {
                <div class="share-sheet column" role="group" aria-label="Link to this">
                    <p class={classes!("share-headline", tone.class())} aria-hidden="true"><Icon name={tone.icon()} />{text}</p>
                    {offers(links, &run)}
                </div>
            }
        </div>
    }
}

fn offers(Links { whole, excerpt, carries_files }: &Links, run: &Callback<Command>) -> Html {
    html! {
        <>
            if let Some(link) = whole {
                <CopyField label="Link" text={link} />
                if link.len() > SAFE_LINK_CHARS {
                    <p class="muted">{format!("It has {} characters. Mail and course systems may cut a link this long.", link.len())}</p>
                }
                if *carries_files { <p class="muted">{"It holds the files that you opened. Whoever has the link has them."}</p> }
            }
            if let Some((label, link)) = excerpt {
                <p><strong>{label}</strong><span class="muted">{format!(" · {} characters", link.len())}</span></p>
                <CopyField label="Short link" text={link} />
            }
            <div class="row">
                <button type="button" onclick={run.reform(|_| Command::Download)}>
                    <Icon name={IconName::Download} />{"Download as a file"}
                </button>
                if let Some(link) = whole {
                    <button type="button" onclick={run.reform(|_| Command::Show(Some(Panel::Embed)))}>{"Embed"}</button>
                    <QrButton text={excerpt.as_ref().map_or(link, |(_, short)| short)} />
                }
            </div>
        </>
    }
}

/// The whole address of a step, unless it is longer than a link may be.
pub fn link_at(fragment: &str, step: usize) -> Option<AttrValue> {
    let link = address(&format!("{fragment}&step={step}"));
    if link.len() <= limits::LINK_CHARS { Some(link.into()) } else { None }
}

#[derive(Properties)]
pub struct OpenInCardlabProps<P: Page> {
    pub work: Work<P::Lab>,
    pub step: usize,
}

impl<P: Page> PartialEq for OpenInCardlabProps<P> {
    fn eq(&self, other: &Self) -> bool {
        self.work == other.work && self.step == other.step
    }
}

/// From a frame in another site to the whole lab, with the user's edits and step.
#[component]
pub fn OpenInCardlab<P: Page>(props: &OpenInCardlabProps<P>) -> Html {
    let fragment = use_memo(props.work.clone(), Work::full_link);
    let Some(href) = link_at(&fragment, props.step) else { return Html::default() };
    html! {
        <a class="button small" {href} target="_blank" rel="noopener">{"Open in Cardlab"}<Icon name={IconName::External} /></a>
    }
}
