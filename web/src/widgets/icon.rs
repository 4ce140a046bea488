//! Line icons on a grid of 16.

use yew::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IconName {
    ArrowRight,
    Check,
    ChevronDown,
    ChevronLeft,
    ChevronRight,
    ChevronUp,
    Close,
    Copy,
    Cross,
    Download,
    Edit,
    End,
    Enlarge,
    External,
    File,
    Fit,
    Folder,
    Info,
    Link,
    Lock,
    Minus,
    More,
    Pause,
    Play,
    Plus,
    Question,
    Redo,
    Shrink,
    Start,
    Trash,
    Undo,
    Upload,
    Warning,
}

impl IconName {
    fn path(self) -> &'static str {
        match self {
            Self::ArrowRight => "M2.5 8h11M9.5 4l4 4-4 4",
            Self::Check => "M3 8.5l3.5 3.5L13 4.5",
            Self::ChevronDown => "M4 6l4 4 4-4",
            Self::ChevronLeft => "M10 3.5L5.5 8l4.5 4.5",
            Self::ChevronRight => "M6 3.5L10.5 8 6 12.5",
            Self::ChevronUp => "M4 10l4-4 4 4",
            Self::Close | Self::Cross => "M4 4l8 8M12 4l-8 8",
            Self::Copy => "M5.5 5.5h8v8h-8zM10.5 3V2.5h-8v8H3",
            Self::Download => "M8 2v8M4.5 7L8 10.5 11.5 7M2.5 13.5h11",
            Self::Edit => "M2.5 13.5l.7-3.2L11 2.5 13.5 5l-7.8 7.8zM9.5 4L12 6.5",
            Self::End => "M4 3.5L9.5 8 4 12.5zM12.5 3.5v9",
            Self::Enlarge => "M9.5 2.5h4v4M13.5 2.5L9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4",
            Self::External => "M9.5 2.5h4v4M13.5 2.5L8 8M12 10v3.5H2.5V4H6",
            Self::File => "M3.5 2h6l3 3v9h-9zM9 2v3.5h3.5",
            Self::Fit => "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
            Self::Folder => "M2 3.5h4l1.5 2H14V13H2z",
            Self::Info => "M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13M8 7.5V11M8 5v.1",
            Self::Link => "M6 10l4-4M7 4.5l1-1a3.2 3.2 0 014.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 013.5 8l1-1",
            Self::Lock => "M3.5 7h9v6.5h-9zM5.5 7V5a2.5 2.5 0 015 0v2",
            Self::Minus => "M3 8h10",
            Self::More => "M2.5 4h11M2.5 8h11M2.5 12h11",
            Self::Pause => "M4.5 3h2v10h-2zM9.5 3h2v10h-2z",
            Self::Play => "M4.5 2.8L13 8l-8.5 5.2z",
            Self::Plus => "M3 8h10M8 3v10",
            Self::Question => "M5.5 5.5a2.5 2.5 0 114 2C8.5 8.2 8 8.7 8 10M8 13v.1",
            Self::Redo => "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h2",
            Self::Shrink => "M13.5 6.5h-4v-4M9.5 6.5l4-4M2.5 9.5h4v4M6.5 9.5l-4 4",
            Self::Start => "M12 3.5L6.5 8l5.5 4.5zM3.5 3.5v9",
            Self::Trash => "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9",
            Self::Undo => "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 010 7H8",
            Self::Upload => "M8 10.5v-8M4.5 5.5L8 2l3.5 3.5M2.5 13.5h11",
            Self::Warning => "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct IconProps {
    pub name: IconName,
}

#[component]
pub fn Icon(props: &IconProps) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={props.name.path()} /></svg> }
}

#[derive(Properties, PartialEq)]
pub struct IconButtonProps {
    pub icon: IconName,
    pub label: AttrValue,
    pub onclick: Callback<MouseEvent>,
    #[prop_or_default]
    pub disabled: bool,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn IconButton(props: &IconButtonProps) -> Html {
    html! {
        <button type="button" class={classes!("quiet", "icon-button", props.class.clone())}
            aria-label={&props.label} title={&props.label} disabled={props.disabled} onclick={&props.onclick}>
            <Icon name={props.icon} />
        </button>
    }
}
