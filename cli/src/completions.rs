//! `cardlab completions`: the script that teaches a shell the commands and flags.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::output::{Output, Status};

#[derive(clap::Args)]
#[command(after_help = "To install them:
  bash  cardlab completions bash > ~/.local/share/bash-completion/completions/cardlab
  zsh   cardlab completions zsh > \"${fpath[1]}/_cardlab\"
  fish  cardlab completions fish > ~/.config/fish/completions/cardlab.fish")]
pub struct Args {
    /// The shell that will read the script.
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: Args, out: &mut Output) -> Status {
    // Written to memory first, since the generator panics at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "cardlab", &mut script);
    let script = String::from_utf8_lossy(&script);
    let object = serde_json::json!({ "shell": args.shell.to_string(), "script": script });
    out.result(&object, || script.to_string());
    Status::Success
}
