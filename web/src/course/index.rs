//! The whole course in order, with the student's progress, and the glossary.

use cardlab_core::labs::glossary::Glossary;
use cardlab_core::labs::{LabId, course};
use cardlab_core::scenario::{Entry, LessonProgress, Progress as StudentProgress};

use super::store::Store;
use super::{lesson_link, set_with};
use crate::prelude::*;

#[derive(Properties, PartialEq)]
pub struct IndexProps {
    pub store: Store,
    /// The lesson on screen.
    pub current: Option<AttrValue>,
    pub on_close: Callback<()>,
}

#[component]
pub fn Index(props: &IndexProps) -> Html {
    let tab = use_state(|| 0);
    let glossary = use_context::<Rc<Glossary>>();
    let on_select = set_with(&tab, |selected| selected);
    let terms = glossary.iter().flat_map(|glossary| &glossary.terms);
    html! {
        <Dialog title="Lessons" wide=true on_close={&props.on_close}>
            <Tabs label="Lessons or glossary" tabs={vec!["Course".into(), "Glossary".into()]} selected={*tab}
                {on_select} />
            if *tab == 0 {
                {chapters(props)}
                <ProgressFile store={props.store.clone()} />
            } else {
                <dl class="glossary">
                    for term in terms {
                        <div><dt>{&term.name}</dt><dd>{&term.definition}</dd></div>
                    }
                </dl>
            }
        </Dialog>
    }
}

fn chapters(props: &IndexProps) -> Html {
    let records = &props.store.progress().lessons;
    let is_done = |id: &str| records.get(id).is_some_and(|record| record.is_done());
    let done = course::lessons().filter(|lesson| is_done(lesson.id)).count();
    let onclick = props.on_close.reform(|_: MouseEvent| ());
    let row = |lesson: &Entry| {
        let (id, title) = (lesson.id, lesson.title());
        let number = course::lessons().position(|other| other.id == id).unwrap_or(0) + 1;
        let badge = records.get(id).map(badge);
        html! {
            <li>
                <a class="list-row" href={lesson_link(id)} onclick={&onclick}
                    aria-current={(props.current.as_deref() == Some(id)).then_some("true")}>
                    <span class="number">{number}</span><span class="title">{title}</span>{badge}
                </a>
            </li>
        }
    };
    let others = records
        .iter()
        .filter(|(id, record)| record.questions > 0 && course::lessons().all(|lesson| lesson.id != *id));
    let others: Vec<Html> = others
        .map(|(_, record)| {
            html! { <li class="list-row"><span class="title">{&record.title}</span>{badge(record)}</li> }
        })
        .collect();
    html! {
        <>
            <div class="course-summary">
                <p>
                    {format!(
                        "{done} of {} lessons done. Each takes a few minutes, and the lab checks your \
                         answers.",
                        course::lessons().count()
                    )}
                </p>
                if let Some(Entry { id, .. }) = course::lessons().find(|lesson| !is_done(lesson.id)) {
                    <a class="button primary" href={lesson_link(id)} onclick={&onclick}>
                        {if done == 0 { "Start the course" } else { "Continue" }}
                        <Icon name={IconName::ArrowRight} />
                    </a>
                }
            </div>
            <div class="chapters">
                for lab in LabId::ALL {
                    <section>
                        <h3 class="caption">{lab.chapter()}</h3>
                        <ol>{for lab.lessons().iter().map(row)}</ol>
                    </section>
                }
                if !others.is_empty() {
                    <section>
                        <h3 class="caption">{"From your instructor's links"}</h3><ol>{for others}</ol>
                    </section>
                }
            </div>
        </>
    }
}

fn badge(record: &LessonProgress) -> Html {
    if record.is_done() {
        html! { <Badge tone={Tone::Good} text="Done" /> }
    } else if record.unmarked() > 0 {
        let text = format!("{} of {} saved", record.unmarked(), record.questions);
        html! { <Badge tone={Tone::Accent} {text} /> }
    } else {
        html! { <Badge tone={Tone::Accent} text={format!("{} of {}", record.solved(), record.questions)} /> }
    }
}

#[derive(Properties, PartialEq)]
struct ProgressFileProps {
    store: Store,
}

#[component]
fn ProgressFile(props: &ProgressFileProps) -> Html {
    let message = use_state(String::new);
    let is_erasing = use_state(|| false);
    let export = {
        let store = props.store.clone();
        move |_| download("cardlab-progress.json", "application/json", store.progress().to_json().as_bytes())
    };
    let import = Callback::from({
        let (store, message) = (props.store.clone(), message.setter());
        move |files: Vec<OpenedFile>| {
            for file in files {
                match StudentProgress::read(&file.bytes) {
                    Ok(imported) => {
                        message.set(format!("The progress in {} has been added to yours.", file.name));
                        store.update(|progress| progress.merge(imported));
                    }
                    Err(error) => {
                        message.set(format!("{}: {error}", file.name));
                        return;
                    }
                }
            }
        }
    });
    let erase = {
        let (store, is_erasing, message) = (props.store.clone(), is_erasing.clone(), message.setter());
        move |_| {
            if *is_erasing {
                store.update(|progress| *progress = StudentProgress::default());
                message.set("Your name and answers have been erased from this browser.".to_owned());
            }
            is_erasing.set(!*is_erasing);
        }
    };
    html! {
        <div class="progress-file">
            {props.store.warning()}
            <div class="row">
                <span class="muted">{"Your progress is kept in this browser only."}</span>
                <button class="small" onclick={export}>{"Export progress"}</button>
                <FileButton class="small" label="Import progress" on_open={import} />
                <button class="small quiet" onclick={erase}>
                    {if *is_erasing { "Press again to erase it all" } else { "Erase progress" }}
                </button>
            </div>
            <p aria-live="polite">{&*message}</p>
        </div>
    }
}
