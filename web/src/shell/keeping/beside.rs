//! Short links: a scenario file that an instructor put on the same site.

use cardlab_core::scenario::{Lab, Scenario, codes};
use cardlab_core::text::{decode, within_limit};
use cardlab_core::{Diagnostic, Result, limits};
use gloo::utils::window;
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Response, Url};

/// The text of the scenario at `path`. If it is of the lab `L`, the files beside it that it names are in it.
pub async fn fetch_scenario<L: Lab>(path: &str) -> Result<String> {
    let url = on_this_site(path, &window().location().href().unwrap_or_default())?;
    let text = decode(&fetch(&url, path).await?)?;
    let Ok(mut scenario) = Scenario::<L>::parse(&text) else { return Ok(text) };
    let mut total = text.len();
    for name in scenario.unattached_files() {
        // As on the command line, a file beside the scenario comes before a built-in one of its name.
        match fetch(&on_this_site(&name, &url)?, &name).await {
            Ok(bytes) => {
                total += bytes.len().div_ceil(3) * 4;
                within_limit("The scenario with its files", total, limits::SCENARIO_BYTES, "bytes")?;
                scenario.attachments.insert(name, bytes);
            }
            Err(_) if scenario.file(&name).is_ok() => {}
            Err(error) => return Err(error),
        }
    }
    Ok(scenario.to_toml())
}

fn on_this_site(path: &str, base: &str) -> Result<String> {
    let url = Url::new_with_base(path, base)
        .ok()
        .filter(|url| Ok(url.origin()) == window().location().origin() && url.protocol().starts_with("http"));
    url.map(|url| url.href()).ok_or_else(|| {
        Diagnostic::new(
            codes::LINK_TARGET,
            format!("`{path:.200}` is not on this site, and Cardlab asks no other."),
        )
        .with_hint("Download the file, and open it here.")
    })
}

async fn fetch(url: &str, name: &str) -> Result<Vec<u8>> {
    let failed = |cause: &str| {
        Diagnostic::new(codes::LINK_TARGET, format!("The file `{name:.200}` could not be fetched: {cause}."))
    };
    let unreachable = |_| failed("the site did not answer").with_hint("A short link needs a connection.");
    let response: Response =
        JsFuture::from(window().fetch_with_str(url)).await.map_err(unreachable)?.unchecked_into();
    let header = |name| response.headers().get(name).ok().flatten().unwrap_or_default();
    // Some hosts answer for a missing file with their front page.
    if response.status() == 404 || header("content-type").starts_with("text/html") {
        return Err(
            failed("the site has no such file").with_hint("Its path counts from the folder of this page.")
        );
    }
    if !response.ok() {
        return Err(failed(&format!("the site answered {}", response.status())));
    }
    within_limit("The file", header("content-length").parse().unwrap_or(0), limits::SCENARIO_BYTES, "bytes")?;
    let buffer = JsFuture::from(response.array_buffer().map_err(unreachable)?).await.map_err(unreachable)?;
    let bytes = Uint8Array::new(&buffer);
    within_limit("The file", bytes.length() as usize, limits::SCENARIO_BYTES, "bytes")?;
    Ok(bytes.to_vec())
}
