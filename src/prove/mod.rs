//! A scheme's convergence theorem as a Coq project.
//!
//! The theorem says that for all operators of the declared classes, on any real Hilbert spaces, the
//! step is well defined, and that if `T` has a zero the iterates converge weakly to one. It follows
//! from one general theorem and a few exact certificates. Coq checks both, and trusts nothing that
//! was computed here.
//!
//! ```no_run
//! use fejer::prove::Verdict;
//! use fejer::scheme::Scheme;
//!
//! # let folder = tempfile::tempdir().unwrap();
//! let scheme = Scheme::built_in("chambolle-pock")?;
//! let proof = scheme.prove(&folder).run()?;
//! assert!(matches!(proof.verdict(), Verdict::Proved | Verdict::Written));
//! assert_eq!(proof.free_parameters(), ["tau", "sigma", "L"]);
//!
//! let past = scheme.with_parameters([("sigma", 2.002)])?;
//! assert_eq!(past.prove(&folder).run()?.verdict(), Verdict::Refuted);
//! # Ok::<(), fejer::Error>(())
//! ```

mod argument;
mod certificate;
mod classes;
mod coq;
mod diagonal;
mod direction;
mod elimination;
mod folder;
mod library;
mod names;
mod proof;
mod scalars;
mod setting;
mod stepsize;
mod theorem;
mod written;

pub use proof::{Proof, Verdict};

use crate::error::{Error, ErrorKind, Result};
use crate::scheme::Scheme;
use coq::{Answer, Coq};
use folder::Folder;
use library::Source;
use std::path::{Path, PathBuf};
use std::time::Duration;
use theorem::Theorem;

const TIME_LIMIT: Duration = Duration::from_secs(600);

/// Why a scheme is outside what can be proved.
fn unsupported(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Unsupported, cause)
}

/// An attempt to prove a scheme, ready to [run](Self::run).
#[derive(Clone, Debug)]
#[must_use = "nothing is proved until `run` is called"]
pub struct Prover<'a> {
    scheme: &'a Scheme,
    folder: PathBuf,
    coqc: PathBuf,
    time_limit: Duration,
}

impl Scheme {
    /// Writes the scheme's convergence theorem to `folder` as a Coq project, and has Coq check it.
    ///
    /// The module [`prove`](crate::prove) has an example.
    pub fn prove(&self, folder: impl AsRef<Path>) -> Prover<'_> {
        Prover {
            scheme: self,
            folder: folder.as_ref().to_owned(),
            coqc: "coqc".into(),
            time_limit: TIME_LIMIT,
        }
    }
}

impl Prover<'_> {
    /// Coq's compiler: `coqc` on the search path unless set.
    pub fn coqc(self, program: impl Into<PathBuf>) -> Self {
        Self { coqc: program.into(), ..self }
    }

    /// How long Coq may take over one file: ten minutes unless set.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// The verdict. Where no certificate is found, the folder is left as it was.
    ///
    /// A refuted or undecided scheme is no error. It is one if the folder cannot be written, or if
    /// a file that this function did not write has the name of one of the project's.
    pub fn run(self) -> Result<Proof> {
        self.run_observed(|_, _| ())
    }

    /// Like [`run`](Self::run). While Coq works, `observe` is called with the share of the files
    /// that are done, and the name of the current one.
    pub fn run_observed(self, mut observe: impl FnMut(f64, &str)) -> Result<Proof> {
        let theorems = match theorem::theorems(self.scheme) {
            Ok(theorems) => theorems,
            Err(obstacle) => return Ok(self.without_theorem(&obstacle)),
        };
        let (mut folder, coq) =
            (Folder::open(&self.folder)?, Coq::new(&self.coqc, self.time_limit)?);
        let mut proof = Proof::undecided(String::new());
        for theorem in theorems {
            let sources = library::sources(&theorem.source);
            save(&mut folder, &sources, None)?;
            let last = sources.len() - 1;
            let mut answer = Answer::Missing;
            for (i, source) in sources.iter().enumerate() {
                if i < last && coq.product(source).is_some() {
                    continue;
                }
                answer = coq.compile(source, &mut || {
                    observe(i as f64 / sources.len() as f64, &source.name)
                })?;
                match answer {
                    Answer::Accepted(_) => {}
                    _ if i < last => return Ok(conclude(theorem, answer)),
                    _ => break,
                }
            }
            proof = conclude(theorem, answer);
            if proof.verdict() == Verdict::Proved {
                return save(&mut folder, &sources, Some(&coq)).map(|()| proof);
            }
        }
        Ok(proof)
    }

    fn without_theorem(&self, obstacle: &Error) -> Proof {
        let tested = self.scheme.check().run().ok().and_then(|check| {
            Some((
                check.reason().unwrap_or("a law fails").to_owned(),
                check.counterexample()?.clone(),
            ))
        });
        match tested.or_else(|| direction::refute(self.scheme)) {
            Some((reason, counterexample)) => Proof::refuted(reason, counterexample),
            None => Proof::undecided(obstacle.cause().to_owned()),
        }
    }
}

/// The verdict that follows from Coq's answer on the last file that it was given.
fn conclude(theorem: Theorem, answer: Answer) -> Proof {
    let proof = match answer {
        Answer::Accepted(output) => {
            coq::audit(&output).map_or_else(Proof::undecided, Proof::proved)
        }
        Answer::Rejected(message) => Proof::undecided(message),
        Answer::Missing => Proof::written(),
    };
    proof.of(theorem)
}

/// Writes the sources and their `_CoqProject`, with what `coq` has compiled from them.
fn save(folder: &mut Folder, sources: &[Source], coq: Option<&Coq>) -> Result<()> {
    let project = library::project_file(sources);
    let texts: Vec<_> =
        sources.iter().chain([&project]).map(|file| (&*file.name, file.text.as_bytes())).collect();
    let products: Vec<_> = sources.iter().filter_map(|source| coq?.product(source)).collect();
    let products: Vec<_> = products.iter().map(|(name, bytes)| (&**name, &**bytes)).collect();
    folder.replace(&texts, &products)
}
