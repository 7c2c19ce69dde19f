//! `cargo xtask regenerate`: specs/ to generated-client/.

use std::process::ExitCode;

/// The options of `cargo xtask regenerate`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Report drift and write nothing
    #[arg(long)]
    check: bool,
}

pub fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let verb = if args.check { "check" } else { "generate" };
    let specs = crate::workspace_root().join("specs");
    anyhow::bail!("the library cannot {verb} from {} yet", specs.display())
}
