//! `fejer solve tv`.

use super::Common;
use super::picture::{Picture, Target};
use super::watch::watch;
use crate::output::{Outcome, Output};
use fejer::Result;
use fejer::problem::Denoising;
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// A PNG, JPEG, TIFF or PNM image. Its values are scaled to [0, 1], and each colour is solved alone.
    image: PathBuf,
    /// Penalise the length of each pixel's gradient, in place of its two differences.
    #[arg(long)]
    isotropic: bool,
    #[command(flatten)]
    common: Common,
}

pub fn run(arguments: &Arguments, output: Output) -> Result<Outcome> {
    let (common, file) = (&arguments.common, arguments.image.display());
    let options = common.options(&arguments.image)?;
    let (picture, pixels) = Picture::read(&arguments.image)?;
    let target = common.output.as_deref().map(|path| Target::new(path, &picture)).transpose()?;
    let [height, width, channels] = picture.shape();
    let mut problem = Denoising::new(height, width, pixels, common.lambda)
        .map_err(|error| error.within(&file))?;
    if arguments.isotropic {
        problem = problem.isotropic();
    }
    let name = if arguments.isotropic { "isotropic TV" } else { "TV" };
    let finished = watch(name, common, |observer| problem.solve_observed(&options, observer))?;
    if let Some(target) = target {
        target.write(&picture, finished.result.point())?;
    }
    finished.write_plot()?;
    let hint = if common.output.is_none() { "--output FILE.png keeps the image." } else { "" };
    let json = || {
        let mut json = finished.json();
        json["image"] = json!({ "height": height, "width": width, "channels": channels });
        json
    };
    output.print(|| finished.text() + hint, json)?;
    Ok(finished.outcome())
}
