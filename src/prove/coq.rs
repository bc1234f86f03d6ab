//! Running `coqc`, in a folder of its own, so that no stray or stale file can take part.

use super::library::Source;
use crate::error::{Error, ErrorKind, Result};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The axioms of Coq's real numbers, of classical logic and of choice.
const AXIOMS: [&str; 5] = [
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
    "ClassicalEpsilon.constructive_indefinite_description",
];
const POLL: Duration = Duration::from_millis(20);
const LINES_OF_AN_ERROR: usize = 12;

/// What became of a file.
pub(super) enum Answer {
    /// It compiled, and printed this.
    Accepted(String),
    Rejected(String),
    /// There is no `coqc`.
    Missing,
}

pub(super) struct Coq {
    program: PathBuf,
    folder: tempfile::TempDir,
    time_limit: Duration,
}

fn failure(why: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("Coq cannot be run in a temporary folder: {}", why.kind()))
        .with_remedy("check that `coqc` runs, and that the folder for temporary files has room")
}

impl Coq {
    pub(super) fn new(program: &Path, time_limit: Duration) -> Result<Self> {
        // It runs in another folder, where a relative path would mean something else.
        let program = match program.components().count() {
            1 => program.to_owned(),
            _ => std::path::absolute(program).map_err(failure)?,
        };
        Ok(Self { program, folder: tempfile::tempdir().map_err(failure)?, time_limit })
    }

    /// Compiles one file, and calls `waiting` now and then meanwhile.
    pub(super) fn compile(&self, source: &Source, waiting: &mut dyn FnMut()) -> Result<Answer> {
        self.try_compile(source, waiting).map_err(failure)
    }

    fn try_compile(&self, source: &Source, waiting: &mut dyn FnMut()) -> io::Result<Answer> {
        let [file, out, errors] =
            [&*source.name, "out", "errors"].map(|name| self.folder.path().join(name));
        fs::write(file, &source.text)?;
        let spawned = Command::new(&self.program)
            .args(["-q", "-Q", ".", "Fejer", &source.name])
            .current_dir(self.folder.path())
            .stdin(Stdio::null())
            .stdout(File::create(&out)?)
            .stderr(File::create(&errors)?)
            .spawn();
        let mut child = match spawned {
            Err(why) if why.kind() == io::ErrorKind::NotFound => return Ok(Answer::Missing),
            other => other?,
        };
        let start = Instant::now();
        let status = loop {
            if let Some(status) = child.try_wait()? {
                break status;
            } else if start.elapsed() > self.time_limit {
                child.kill().and_then(|()| child.wait())?;
                let limit = self.time_limit.as_secs_f64();
                return Ok(Answer::Rejected(format!(
                    "Coq did not finish {} within the time limit of {limit} s",
                    source.name
                )));
            }
            waiting();
            std::thread::sleep(POLL);
        };
        let read =
            |path: &Path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        if status.success() && self.product(source).is_some() {
            return Ok(Answer::Accepted(read(&out)?));
        }
        let errors = read(&errors)?;
        let lines: Vec<_> = errors.trim().lines().collect();
        // Warnings may come before the error, whose place is on the line above it.
        let first =
            lines.iter().position(|line| line.starts_with("Error")).unwrap_or(0).saturating_sub(1);
        let message: String = lines
            .iter()
            .skip(first)
            .take(LINES_OF_AN_ERROR)
            .map(|line| format!("\n{line}"))
            .collect();
        Ok(Answer::Rejected(format!("Coq did not accept {} ({status}){message}", source.name)))
    }

    /// The name and the content of the compiled file.
    pub(super) fn product(&self, source: &Source) -> Option<(String, Vec<u8>)> {
        let name = format!("{}o", source.name);
        fs::read(self.folder.path().join(&name)).ok().map(|bytes| (name, bytes))
    }
}

/// The axioms that `Print Assumptions` listed, or why its output is not acceptable.
///
/// Every line at the margin must name a known axiom, so a change of format cannot hide one.
pub(super) fn audit(output: &str) -> std::result::Result<Vec<String>, String> {
    let mut lines = output.lines().filter(|line| !line.trim().is_empty() && !line.starts_with(' '));
    if lines.next().map(str::trim_end) != Some("Axioms:") {
        return Err("Coq did not list the assumptions of the theorem".to_owned());
    }
    let axiom = |line: &str| {
        let name = line.split_whitespace().next().unwrap_or_default();
        let known =
            AXIOMS.iter().find(|axiom| **axiom == name || axiom.ends_with(&format!(".{name}")));
        known
            .map(|axiom| (*axiom).to_owned())
            .ok_or_else(|| format!("the theorem rests on `{name}`, which is not a standard axiom"))
    };
    lines.map(axiom).collect()
}
