//! `primekit completions`.

use clap_complete::Shell;

use crate::failure::{Outcome, Status};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  source <(primekit completions bash)
  primekit completions zsh > ~/.zfunc/_primekit
  primekit completions fish > ~/.config/fish/completions/primekit.fish";

/// Print a script that makes your shell complete commands and options
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(args: Args, mut grammar: clap::Command) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut grammar, "primekit", &mut script);
    output::lines(&script)?;
    Ok(Status::Answered)
}
