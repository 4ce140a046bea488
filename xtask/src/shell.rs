//! Running other programs, and the folders they work in.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

/// A command from words that hold no spaces.
pub fn command(words: &str) -> Command {
    let mut words = words.split_whitespace();
    let program = words.next().unwrap_or_default();
    // Windows finds `npm.cmd` only by its full name.
    let mut command = Command::new(find(program).unwrap_or_else(|| program.into()));
    command.args(words);
    command
}

/// Says what is about to happen, and runs the command in the open.
pub fn run(doing: &str, command: &mut Command) -> Result<()> {
    eprintln!("==> {doing}");
    let start = Instant::now();
    let status = command.status().with_context(|| format!("cannot start `{}`", shown(command)))?;
    ensure!(status.success(), "`{}` failed ({status})", shown(command));
    say_done(doing, start);
    Ok(())
}

/// As [`run`], for work that goes on beside other work: its output is shown only if it fails.
pub fn run_quietly(doing: &str, command: &mut Command) -> Result<()> {
    eprintln!("==> {doing}");
    let start = Instant::now();
    let output = command.output().with_context(|| format!("cannot start `{}`", shown(command)))?;
    if !output.status.success() {
        let said = [output.stdout, output.stderr].concat();
        bail!("`{}` failed ({}):\n{}", shown(command), output.status, String::from_utf8_lossy(&said));
    }
    say_done(doing, start);
    Ok(())
}

/// Tells where the time of a long run went. What was done in a moment is not worth a line.
fn say_done(doing: &str, start: Instant) {
    let seconds = start.elapsed().as_secs();
    if seconds > 1 {
        eprintln!("==> {doing}: done in {seconds} s");
    }
}

/// What a command prints, if it exists and succeeds.
pub fn answer(command: &mut Command) -> Option<String> {
    let output = command.stderr(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Runs two jobs at once, and waits for both even if one fails.
pub fn both<A: Send, B>(
    first: impl FnOnce() -> Result<A> + Send,
    second: impl FnOnce() -> Result<B>,
) -> Result<(A, B)> {
    std::thread::scope(|scope| {
        let first = scope.spawn(first);
        let second = second();
        match (first.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), second) {
            (Err(first), Err(second)) => bail!("{first:#}\nerror: {second:#}"),
            (first, second) => Ok((first?, second?)),
        }
    })
}

/// A program on `PATH`.
pub fn find(program: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    env::split_paths(&env::var_os("PATH")?)
        .flat_map(|folder| endings.iter().map(move |ending| folder.join(format!("{program}{ending}"))))
        .find(|path| path.is_file())
}

/// The checkout. Cargo says where it is now; the place at compile time may have been moved.
pub fn root() -> PathBuf {
    let xtask = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&xtask).parent().map(Path::to_owned).unwrap_or_default()
}

/// Cargo's output folder.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// Where tools are kept: outside the checkout, so that every clone shares them.
pub fn cache() -> PathBuf {
    let named = ["XDG_CACHE_HOME", "LOCALAPPDATA"].into_iter().filter_map(env::var_os).map(PathBuf::from);
    let mut folders = named.chain(env::home_dir().map(|home| home.join(".cache")));
    folders.find(|folder| folder.is_absolute()).unwrap_or_else(target).join("cardlab")
}

fn shown(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words: Vec<_> = [program].into_iter().chain(command.get_args()).map(OsStr::to_string_lossy).collect();
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_shows_the_command_and_what_it_said() {
        let error = run_quietly("Failing", &mut command("cargo --no-such-flag")).unwrap_err().to_string();
        assert!(error.contains("--no-such-flag` failed"), "{error}");
        assert!(error.contains("unexpected argument"), "{error}");
    }

    #[test]
    fn neither_of_two_failures_is_lost() {
        let error = both::<(), ()>(|| bail!("one"), || bail!("two")).unwrap_err();
        assert_eq!(error.to_string(), "one\nerror: two");
    }
}
