//! A link as a QR code, for a class to scan from the projector.

use std::fmt::Write;

use qrcode::{Color, EcLevel};
use yew::prelude::*;

use super::Dialog;

/// Modules of white that a scanner needs around the code.
const MARGIN: usize = 4;

#[derive(Properties, PartialEq)]
pub struct QrCodeProps {
    pub text: AttrValue,
}

/// The code, or a sentence that says why there is none.
#[component]
pub fn QrCode(props: &QrCodeProps) -> Html {
    let Ok(code) = qrcode::QrCode::with_error_correction_level(props.text.as_bytes(), EcLevel::L) else {
        return html! {
            <p class="muted">
                {"This link is too long for a QR code. Put the scenario file beside the site, and use \
                  its short link."}
            </p>
        };
    };
    let (width, mut path) = (code.width(), String::new());
    for (index, _) in code.into_colors().into_iter().enumerate().filter(|&(_, colour)| colour == Color::Dark)
    {
        let _ = write!(path, "M{} {}h1v1h-1z", index % width + MARGIN, index / width + MARGIN);
    }
    let side = width + 2 * MARGIN;
    // Scanners expect black on white, whatever the theme.
    html! {
        <svg class="qr-code" role="img" aria-label="QR code of the link"
            viewBox={format!("0 0 {side} {side}")}
            shape-rendering="crispEdges">
            <rect width="100%" height="100%" fill="#fff" />
            <path d={path} fill="#000" />
        </svg>
    }
}

/// Shows the code as large as the screen allows.
#[component]
pub fn QrButton(props: &QrCodeProps) -> Html {
    let is_shown = use_state(|| false);
    let show = use_callback(is_shown.setter(), |shown: bool, is_shown| is_shown.set(shown));
    html! {
        <>
            <button type="button" aria-haspopup="dialog" onclick={show.reform(|_| true)}>{"QR code"}</button>
            if *is_shown {
                <Dialog title="Scan to open this step" on_close={show.reform(|()| false)}>
                    <QrCode text={&props.text} />
                </Dialog>
            }
        </>
    }
}
