//! The `print` command.

use crate::compact;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The compact list
    #[arg(default_value = compact::COMMITTED)]
    list: PathBuf,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let list = compact::read(&arguments.list)?;
    let mut out = BufWriter::new(io::stdout().lock());
    match list.iter().try_for_each(|n| writeln!(out, "{n}")).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => Ok(outcome?),
    }
}
