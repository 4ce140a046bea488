//! A diagram on the page as an SVG or PNG file that needs no style sheet.

use std::fmt::Write;

use gloo::file::{Blob, ObjectUrl};
use gloo::utils::window;
use js_sys::Promise;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    CanvasRenderingContext2d, Element, HtmlCanvasElement, HtmlImageElement, Node, SvgGraphicsElement,
};

use super::{computed_style, create};

/// Written where they differ from the parent's.
const INHERITED: [&str; 17] = [
    "fill",
    "fill-opacity",
    "fill-rule",
    "stroke",
    "stroke-width",
    "stroke-opacity",
    "stroke-dasharray",
    "stroke-linecap",
    "stroke-linejoin",
    "paint-order",
    "font-family",
    "font-size",
    "font-weight",
    "font-style",
    "text-anchor",
    "dominant-baseline",
    "visibility",
];
/// Written where they differ from this initial value.
const OWN: [(&str, &str); 4] =
    [("opacity", "1"), ("vector-effect", "none"), ("text-decoration-line", "none"), ("transform", "none")];

/// Browsers refuse a canvas with a longer side, or with more pixels.
const CANVAS_SIDE: f64 = 16_000.0;
const CANVAS_PIXELS: f64 = 64e6;

pub struct Picture {
    pub svg: String,
    width: f64,
    height: f64,
}

impl Picture {
    /// Takes the diagram as it looks now, in the current theme.
    pub fn of(diagram: &Element) -> Self {
        let [x, y, width, height] = with_overflow(diagram, view_box(diagram));
        let background = computed_style(diagram, "background-color");
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}""#
        );
        let style = write_inherited(&mut svg, diagram, &[]);
        _ = write!(
            svg,
            r#"><title>{}</title><rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{}" stroke="none"/>"#,
            escaped(&diagram.get_attribute("aria-label").unwrap_or_default()),
            escaped(background.trim()),
        );
        write_children(&mut svg, diagram, &style);
        Self { svg: svg + "</svg>\n", width, height }
    }

    /// At twice the size, for print and slides, where a canvas can be that large.
    pub async fn png(&self) -> Option<Blob> {
        let url = ObjectUrl::from(Blob::new_with_options(self.svg.as_str(), Some("image/svg+xml")));
        let image = HtmlImageElement::new().ok()?;
        image.set_src(&url);
        JsFuture::from(image.decode()).await.ok()?;

        let scale = (CANVAS_SIDE / self.width.max(self.height))
            .min((CANVAS_PIXELS / (self.width * self.height)).sqrt())
            .min(2.0);
        let (width, height) = ((self.width * scale).ceil(), (self.height * scale).ceil());
        let canvas = create::<HtmlCanvasElement>("canvas")?;
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height).ok()?;
        let encoded = Promise::new(&mut |resolve, _| _ = canvas.to_blob(&resolve));
        Some(JsFuture::from(encoded).await.ok()?.dyn_into::<web_sys::Blob>().ok()?.into())
    }
}

fn view_box(diagram: &Element) -> [f64; 4] {
    let text = diagram.get_attribute("viewBox").unwrap_or_default();
    let numbers: Vec<f64> = text.split([' ', ',']).filter_map(|number| number.parse().ok()).collect();
    numbers.try_into().unwrap_or_else(|_| {
        let bounds = diagram.get_bounding_client_rect();
        [0.0, 0.0, bounds.width().ceil(), bounds.height().ceil()]
    })
}

/// Widens the view to what the page shows beside it, such as a badge on the last node of a row.
fn with_overflow(diagram: &Element, [x, y, width, height]: [f64; 4]) -> [f64; 4] {
    let right = match diagram.unchecked_ref::<SvgGraphicsElement>().get_b_box() {
        Ok(drawn) if computed_style(diagram, "overflow") == "visible" => {
            f64::from(drawn.x() + drawn.width()).ceil()
        }
        _ => x,
    };
    [x, y, width.max(right - x), height]
}

fn write_children(svg: &mut String, parent: &Element, style: &[String]) {
    for child in std::iter::successors(parent.first_child(), Node::next_sibling) {
        match child.dyn_ref::<Element>() {
            Some(element) => write_element(svg, element, style),
            None => svg.push_str(&escaped(&child.text_content().unwrap_or_default())),
        }
    }
}

fn write_element(svg: &mut String, element: &Element, parent_style: &[String]) {
    if element.has_attribute("data-screen-only") || computed_style(element, "display") == "none" {
        return;
    }
    _ = write!(svg, "<{}", element.local_name());
    for name in element.get_attribute_names().iter().filter_map(|name| name.as_string()) {
        let for_the_page = ["class", "style", "role", "tabindex"].contains(&name.as_str())
            || name.starts_with("data-")
            || name.starts_with("aria-");
        if !for_the_page && !INHERITED.contains(&name.as_str()) {
            write_attribute(svg, &name, &element.get_attribute(&name).unwrap_or_default());
        }
    }
    for (name, initial) in OWN.into_iter().filter(|(name, _)| !element.has_attribute(name)) {
        let value = computed_style(element, name);
        if value != initial && !value.is_empty() {
            write_attribute(svg, name.trim_end_matches("-line"), &value);
        }
    }
    let style = write_inherited(svg, element, parent_style);
    svg.push('>');
    write_children(svg, element, &style);
    _ = write!(svg, "</{}>", element.local_name());
}

fn write_inherited(svg: &mut String, element: &Element, parent_style: &[String]) -> Vec<String> {
    let computed = window().get_computed_style(element).ok().flatten();
    let value_of = |name| computed.as_ref().and_then(|style| style.get_property_value(name).ok());
    let style: Vec<String> = INHERITED.into_iter().map(|name| value_of(name).unwrap_or_default()).collect();
    for (index, value) in style.iter().enumerate() {
        if parent_style.get(index) != Some(value) && !value.is_empty() {
            write_attribute(svg, INHERITED[index], &plain_colour(value).unwrap_or_else(|| value.clone()));
        }
    }
    style
}

/// Browsers give a mixed colour as `color(srgb …)`, which drawing programs do not read.
fn plain_colour(value: &str) -> Option<String> {
    let parts = value.strip_prefix("color(srgb ")?.split([' ', '/', ')']);
    let numbers: Vec<f64> = parts.filter_map(|part| part.parse().ok()).collect();
    let (channels, alpha) = numbers.split_first_chunk::<3>()?;
    let [red, green, blue] = channels.map(|channel| (channel * 255.0).round() as u8);
    Some(match alpha.first() {
        Some(alpha) => format!("rgba({red}, {green}, {blue}, {alpha})"),
        None => format!("rgb({red}, {green}, {blue})"),
    })
}

fn write_attribute(svg: &mut String, name: &str, value: &str) {
    _ = write!(svg, r#" {name}="{}""#, escaped(value));
}

/// Text for XML or HTML. XML has no way to write most control characters, so they are replaced.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' => escaped.push(c),
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    #[test]
    fn mixed_colours_become_plain_ones() {
        assert_eq!(super::plain_colour("color(srgb 1 0.5 0)").unwrap(), "rgb(255, 128, 0)");
        assert_eq!(super::plain_colour("color(srgb 0 0 0.2 / 0.35)").unwrap(), "rgba(0, 0, 51, 0.35)");
        assert_eq!(super::plain_colour("none"), None);
    }

    #[test]
    fn markup_and_control_characters_stay_text() {
        assert_eq!(super::escaped("<a b=\"&\">\0\né"), "&lt;a b=&quot;&amp;&quot;&gt;\u{FFFD}\né");
    }
}
