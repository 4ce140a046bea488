//! Prints the engine's answers to a built-in lesson as JSON: `solutions LESSON [STUDENT]`.
//!
//! The browser tests type these into the page, so that they store no answer either.

use cardlab_core::labs::AnyLab;
use cardlab_core::scenario::Entry;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut args = std::env::args().skip(1);
    let lesson = Entry::find(AnyLab::entries(), &args.next().unwrap_or_default())?;
    let solutions = AnyLab::parse(lesson.text)?.solutions(&args.next().unwrap_or_default());
    println!("{}", serde_json::to_string(&solutions)?);
    Ok(())
}
