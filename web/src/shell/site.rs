//! The whole site: it shows one lab, and puts another in its place without loading anything.

use std::cell::RefCell;
use std::pin::Pin;

use cardlab_core::labs::LabId;
use cardlab_core::scenario::{Lab, Link, Target};
use gloo::events::EventListener;
use gloo::utils::document;
use yew::platform::spawn_local;
use yew::{AppHandle, Renderer};

use super::app::App;
use super::notice::announce_to;
use super::prelude::*;
use super::settings::{mark_root, setting};
use super::state::State;
use super::{Controls, Notice, crash, keeping, listeners, own_code, start_page};
use crate::address::{Mode, fragment};

/// Takes over the document, and opens what the address names. `page_of` is the table of labs.
pub fn start(page_of: fn(LabId) -> AnyPage) {
    crash::watch();
    let site = Rc::new(Site { page_of, root: RefCell::default(), listeners: RefCell::default() });
    spawn_local(site.enter(Visit::default()));
}

/// The lab that the address names, or else the one that was open last.
fn first_lab() -> LabId {
    let named = Link::parse(&fragment()).ok().and_then(|link| lab_meant_by(&link));
    named.or_else(|| LabId::named(&setting("lab")?)).unwrap_or(LabId::ALL[0])
}

/// A scenario that cannot be read is best mended in its own lab, so this makes do with its line `lab`.
fn lab_meant_by(link: &Link) -> Option<LabId> {
    if let Ok(lab) = link.lab_id() {
        return lab;
    }
    if let Target::Text(text) = &link.target {
        for (key, value) in text.lines().filter_map(|line| line.split_once('=')) {
            if key.trim().eq_ignore_ascii_case("lab") {
                return LabId::named(
                    value.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty())?,
                );
            }
        }
    }
    LabId::named(link.lab.as_deref()?)
}

/// A lab's page, whose type is known only at run time.
#[derive(Clone, Copy)]
pub struct AnyPage {
    lab: LabId,
    prepare: fn(Rc<Site>, Visit, bool) -> Preparing,
}

/// The page once it has found its work, or the lab that the address turned out to be for.
type Preparing = Pin<Box<dyn Future<Output = Result<ShowPage, LabId>>>>;

/// Puts a lab on screen, when it is called.
pub(super) type ShowPage = Box<dyn FnOnce()>;

impl AnyPage {
    pub fn of<P: Page>() -> Self {
        Self {
            lab: P::Lab::ID,
            prepare: |site, visit, may_leave| Box::pin(prepare::<P>(site, visit, may_leave)),
        }
    }
}

/// What the user brings along from the lab that they leave.
#[derive(Clone, Default)]
pub(super) struct Visit {
    /// Files that were opened there, and are for the new lab.
    pub files: Vec<OpenedFile>,
    /// Notices about the browser, which hold in every lab.
    pub notices: Vec<Notice>,
}

pub(super) struct Site {
    page_of: fn(LabId) -> AnyPage,
    root: RefCell<Option<AppHandle<Root>>>,
    /// Those of the lab on screen.
    listeners: RefCell<Vec<EventListener>>,
}

impl Site {
    /// Shows what the address names, in the place of the start page or of nothing. An address with no
    /// fragment names the start page.
    pub async fn enter(self: Rc<Self>, visit: Visit) {
        // Nothing listens to the address meanwhile, and it may change while a file is being fetched.
        self.listeners.take();
        loop {
            let address = fragment();
            if address.is_empty() {
                if self.root.borrow().is_some() {
                    self.draw(Html::default());
                }
                self.listeners.replace(start_page::wait(&self, visit.notices));
                return;
            }
            let show = self.prepare(first_lab(), visit.clone()).await;
            if fragment() == address {
                return show();
            }
        }
    }

    /// Finds the work that the address names. The lab on screen stays until the result is called.
    pub async fn prepare(self: &Rc<Self>, mut lab: LabId, visit: Visit) -> ShowPage {
        // Only a fetched file can turn out to be another lab's, so one change of course is enough.
        let mut may_leave = true;
        loop {
            let page = (self.page_of)(lab);
            assert_eq!(page.lab, lab, "the page's table of labs has a wrong row");
            match (page.prepare)(self.clone(), visit.clone(), may_leave).await {
                Ok(show) => return show,
                Err(other) => (lab, may_leave) = (other, false),
            }
        }
    }

    fn draw(&self, children: Html) {
        let mut root = self.root.borrow_mut();
        if let Some(root) = root.as_mut() {
            root.update(RootProps { children });
        } else if let Some(element) = document().get_element_by_id("app") {
            *root = Some(Renderer::with_root_and_props(element, RootProps { children }).render());
        }
    }
}

async fn prepare<P: Page>(site: Rc<Site>, visit: Visit, may_leave: bool) -> Result<ShowPage, LabId> {
    let is_from_navigation = keeping::names_only_a_lab();
    let (mut moment, mut arrival) = keeping::arrive_first::<P::Lab>(may_leave).await?;
    if is_from_navigation && arrival.mode != Mode::Embedded {
        own_code::bring_along(&mut moment, &mut arrival);
    }
    for notice in visit.notices {
        if !arrival.notices.contains(&notice) {
            arrival.notices.push(notice);
        }
    }
    Ok(Box::new(move || {
        mark_root("data-lab", P::Lab::NAME);
        let controls = Rc::new(Controls::<P>::new(State::new(moment, arrival), site.clone()));
        site.listeners.replace(listeners::watch(&controls));
        announce_to(controls.callback(|controls, command| controls.run(command)));
        site.draw(html! { <App<P> controls={&controls} /> });
        controls.open_files(visit.files);
        controls.saver.note(&controls.state());
        controls.open_picked(start_page::waiting_files());
    }))
}

#[derive(Properties, PartialEq)]
struct RootProps {
    children: Html,
}

#[component]
fn Root(props: &RootProps) -> Html {
    props.children.clone()
}
