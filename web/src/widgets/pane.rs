//! A titled part of a lab, which a lesson can point at, hide or lock.

use cardlab_core::scenario::View;
use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::{Icon, IconButton, IconName, Menu, MenuItem, Problem, use_report};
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
    let is_enlarged = use_state_eq(|| false);
    let export = use_state_eq(|| None::<Export>);
    let enlarge = {
        let is_enlarged = is_enlarged.setter();
        Callback::from(move |enlarged| is_enlarged.set(enlarged))
    };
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
    if !view.shows(&props.id) {
        return Html::default();
    }

    let is_locked = view.is_locked(&props.lock);
    let guarded = |content: &Html| {
        if is_locked {
            html! { <fieldset class="contents" disabled=true>{content.clone()}</fieldset> }
        } else {
            content.clone()
        }
    };
    let enlarged = *is_enlarged;
    let (icon, verb) = if enlarged { (IconName::Shrink, "Shrink") } else { (IconName::Enlarge, "Enlarge") };
    let shrink = enlarge.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if enlarged && event.key() == "Escape" {
            event.prevent_default();
            shrink.emit(false);
        }
    };
    let draw_all = DrawAll(export.is_some());
    html! {
        <section ref={&node} class={classes!("pane", props.class.clone(), enlarged.then_some("enlarged"))}
            data-pane={&props.id} aria-label={&props.title} {onkeydown}>
            <div class="pane-head">
                <h2 title={&props.title}>{&props.title}</h2>
                if is_locked {
                    <span class="pane-lock" title="The lesson has locked this">
                        <Icon name={IconName::Lock} />{"locked"}
                    </span>
                }
                <div class="pane-tools">{guarded(&props.tools)}</div>
                <Menu class="pane-export" label="Save as a picture" icon={IconName::Download}>
                    <Exports pane={&node} on_choose={move |chosen| export.set(Some(chosen))} />
                </Menu>
                <IconButton class="pane-enlarge" {icon} label={format!("{verb} this pane")}
                    onclick={enlarge.reform(move |_| !enlarged)} />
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
