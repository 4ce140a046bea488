//! A titled part of a lab, which a lesson can point at or lock. The [dock](super::dock) places it.

use cardlab_core::scenario::View;
use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::dock::Seat;
use super::{Icon, IconName, Menu, MenuItem, Problem, use_pointed, use_report};
use crate::browser::picture::Picture;
use crate::browser::{download, download_blob, file_stem, select_all};

#[derive(Properties, PartialEq)]
pub struct PaneProps {
    /// One of the lab's `PANES`.
    pub id: AttrValue,
    pub title: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    /// Controls beside the title.
    #[prop_or_default]
    pub tools: Html,
    /// For content that fills the pane and scrolls by itself.
    #[prop_or_default]
    pub flush: bool,
    /// One of the lab's `LOCKS`. While it is locked, the pane's controls are disabled.
    #[prop_or_default]
    pub lock: AttrValue,
    #[prop_or_default]
    pub children: Html,
}

/// Tells a diagram that draws only what is in view to draw everything, because it is being exported.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct DrawAll(pub bool);

#[component]
pub fn Pane(props: &PaneProps) -> Html {
    let view = use_context::<std::rc::Rc<View>>().unwrap_or_default();
    let node = use_node_ref();
    let seat = use_context::<Seat>();
    let is_pointed = use_pointed().pane.as_ref() == Some(&props.id);
    let export = use_state_eq(|| None::<Export>);
    let report = use_report();
    use_effect_with((*export).clone(), {
        let finished = export.setter();
        move |export| {
            let saving = export.clone().map(|export| {
                Timeout::new(0, move || {
                    export.save(report);
                    finished.set(None);
                })
            });
            move || drop(saving)
        }
    });

    let is_locked = view.is_locked(&props.lock);
    let guarded = |content: &Html| {
        if is_locked {
            html! { <fieldset class="contents" disabled=true>{content.clone()}</fieldset> }
        } else {
            content.clone()
        }
    };
    let heading = html! { <h2 title={&props.title} tabindex="-1">{&props.title}</h2> };
    let draw_all = DrawAll(export.is_some());
    html! {
        <section ref={&node} class={classes!("pane", props.class.clone())} data-pane={&props.id}
            data-pointed={is_pointed.then_some("")} aria-label={&props.title}>
            <div class="pane-head">
                <div class="pane-controls">
                    {seat.as_ref().map_or(heading.clone(), |seat| seat.titles(&heading))}
                    if is_locked {
                        <span class="pane-lock" title="The lesson has locked this">
                            <Icon name={IconName::Lock} />{"locked"}
                        </span>
                    }
                    <div class="pane-tools">{guarded(&props.tools)}</div>
                </div>
                <Menu class="pane-export" label="Save as a picture" icon={IconName::Download}>
                    <Exports pane={&node} on_choose={move |chosen| export.set(Some(chosen))} />
                </Menu>
                {seat.as_ref().map(Seat::buttons)}
            </div>
            <div class={classes!("pane-body", props.flush.then_some("flush"))}
                tabindex={(!props.flush).then_some("0")}>
                <ContextProvider<DrawAll> context={draw_all}>
                    {guarded(&props.children)}
                </ContextProvider<DrawAll>>
            </div>
        </section>
    }
}

#[derive(Clone, PartialEq)]
struct Export {
    diagram: Element,
    as_png: bool,
}

impl Export {
    fn title(&self) -> String {
        self.diagram.get_attribute("aria-label").unwrap_or_else(|| "Diagram".to_owned())
    }

    fn save(&self, report: Callback<Problem>) {
        let (picture, stem) = (Picture::of(&self.diagram), file_stem(&self.title()));
        if !self.as_png {
            download(&format!("{stem}.svg"), "image/svg+xml", picture.svg.as_bytes());
            return;
        }
        yew::platform::spawn_local(async move {
            match picture.png().await {
                Some(png) => download_blob(&format!("{stem}.png"), png),
                None => report.emit(Problem::Warning("The browser could not make a PNG. Save it as SVG.")),
            }
        });
    }
}

#[derive(Properties, PartialEq)]
struct ExportsProps {
    pane: NodeRef,
    on_choose: Callback<Export>,
}

/// Drawn only while the menu is open, so it can look at which diagrams the pane holds by then.
#[component]
fn Exports(props: &ExportsProps) -> Html {
    let diagrams = props.pane.cast().map(|pane| select_all(&pane, "svg.diagram")).unwrap_or_default();
    let item = |export: Export| {
        html! {
            <MenuItem label={if export.as_png { "PNG" } else { "SVG" }} detail={export.title()}
                onclick={props.on_choose.reform(move |()| export.clone())} />
        }
    };
    let formats = |diagram: Element| [false, true].map(|as_png| Export { diagram: diagram.clone(), as_png });
    diagrams.into_iter().flat_map(formats).map(item).collect()
}
