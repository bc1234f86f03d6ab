//! `fejer list`.

use crate::output::{Outcome, Output};
use fejer::Result;
use fejer::scheme::Scheme;
use serde_json::json;

/// Name the built-in schemes.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fejer list")]
pub struct Arguments {}

pub fn run(_: Arguments, output: Output) -> Result<Outcome> {
    let titled = |name| Ok((name, Scheme::built_in(name)?.name().to_owned()));
    let schemes: Vec<(&str, String)> =
        Scheme::built_in_names().map(titled).collect::<Result<_>>()?;
    let width = schemes.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let rows = schemes.iter().map(|(name, title)| json!({ "name": name, "title": title }));
    output.print(
        || schemes.iter().map(|(name, title)| format!("{name:width$}  {title}\n")).collect(),
        || json!({ "schemes": rows.collect::<Vec<_>>() }),
    )?;
    Ok(Outcome::Affirmed)
}
