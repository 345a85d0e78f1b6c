//! `wayfold completions`

use std::io::Write;

use anyhow::Result;
use clap_complete::Shell;

const EXAMPLES: &str = "\
Examples:
  wayfold completions bash > ~/.local/share/bash-completion/completions/wayfold
  wayfold completions zsh > ~/.zfunc/_wayfold
  wayfold completions fish > ~/.config/fish/completions/wayfold.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(args: &Args, mut command: clap::Command, out: &mut impl Write) -> Result<()> {
    // The generator would panic on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "wayfold", &mut script);
    Ok(out.write_all(&script)?)
}
