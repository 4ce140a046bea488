//! The HTML that shows the lab inside another page.

use crate::address::Mode;
use crate::browser::picture::escaped;
use crate::shell::prelude::*;
use crate::shell::share::link_at;

#[derive(Properties, PartialEq)]
pub struct EmbedProps {
    pub fragment: Rc<str>,
    pub step: usize,
    pub title: AttrValue,
}

#[component]
pub fn Embed(EmbedProps { fragment, step, title }: &EmbedProps) -> Html {
    let height = use_state(|| 600.0);
    let Some(link) = link_at(fragment, *step) else {
        return html! { <p>{"This is too large for a link. Put its file beside the site, and embed its short link."}</p> };
    };
    let snippet = format!(
        r#"<iframe src="{}" title="{}" width="100%" height="{}" loading="lazy"></iframe>"#,
        escaped(&format!("{link}{}", Mode::Embedded.suffix())),
        escaped(format!("Cardlab: {title}").trim_end_matches([':', ' '])),
        *height
    );
    html! {
        <>
            <p>{format!("Paste this into a course page. It shows the lab at step {step}, without the top bar. \
                Readers can step and edit, and none of that is saved in their browser.")}</p>
            <textarea class="mono" readonly=true rows="5" aria-label="Snippet" value={snippet.clone()} />
            <div class="row">
                <NumberField label="Height" unit="px" value={*height} min=300.0 max=2000.0 on_change={move |px| height.set(px)} />
                <span class="spacer" />
                <CopyButton label="Snippet" text={snippet} />
            </div>
        </>
    }
}
