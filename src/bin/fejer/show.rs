//! `fejer show`.

use crate::output::{Outcome, Output};
use fejer::Result;
use fejer::scheme::Scheme;
use serde_json::json;

/// Print a built-in scheme, as a starting point for your own.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fejer show douglas-rachford > mine.toml")]
pub struct Arguments {
    /// One of the names that `fejer list` prints.
    name: String,
}

pub fn run(Arguments { name }: Arguments, output: Output) -> Result<Outcome> {
    let scheme = Scheme::built_in(&name)?;
    output.print(
        || scheme.text().to_owned(),
        || json!({ "name": name, "title": scheme.name(), "text": scheme.text() }),
    )?;
    Ok(Outcome::Affirmed)
}
