//! The output folder, in which only files that an earlier run wrote may be replaced.

use crate::data::write_atomically;
use crate::error::{Error, ErrorKind, Result};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Lists the files that were written, each with a checksum, so that an edited one is safe too.
const RECORD: &str = ".fejer-prove";
const HEADING: &str = "# The files that `fejer prove` wrote here, and may replace.";

/// A line of the record: the 64-bit FNV-1a hash of a file, and its name.
fn line(name: &str, bytes: &[u8]) -> String {
    let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x} {name}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

/// What stands under a name.
#[derive(PartialEq)]
enum Occupant {
    Nothing,
    Ours,
    Foreign,
}

pub(super) struct Folder {
    path: PathBuf,
    record: BTreeSet<String>,
}

fn in_the_way(path: &Path) -> Error {
    let cause = format!(
        "{} is in the way: fejer did not write it, or it was changed since",
        path.display()
    );
    Error::new(ErrorKind::Io, cause).with_remedy("move it away, or choose another folder")
}

/// The content of a plain file. A link is never followed, since it leads to someone else's file.
fn content(path: &Path) -> Option<Vec<u8>> {
    fs::symlink_metadata(path).ok().filter(fs::Metadata::is_file).and_then(|_| fs::read(path).ok())
}

impl Folder {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let file = path.join(RECORD);
        let text = String::from_utf8(content(&file).unwrap_or_default()).unwrap_or_default();
        let mut lines = text.lines();
        if lines.next() != Some(HEADING) && fs::symlink_metadata(&file).is_ok() {
            return Err(in_the_way(&file));
        }
        Ok(Self { path: path.to_owned(), record: lines.map(str::to_owned).collect() })
    }

    fn occupant(&self, name: &str) -> Occupant {
        let path = self.path.join(name);
        match content(&path) {
            Some(bytes) if self.record.contains(&line(name, &bytes)) => Occupant::Ours,
            _ if fs::symlink_metadata(path).is_err() => Occupant::Nothing,
            _ => Occupant::Foreign,
        }
    }

    fn save_record(&self) -> Result<()> {
        let lines: String = self.record.iter().map(|line| format!("{line}\n")).collect();
        write_atomically(self.path.join(RECORD), format!("{HEADING}\n{lines}").as_bytes())
    }

    /// Makes these the files of the project, and removes those of an earlier one.
    ///
    /// If another's file has the name of one of `sources`, nothing is changed. One that has the
    /// name of one of `products`, which Coq can make again, is left where it is.
    pub(super) fn replace(
        &mut self,
        sources: &[(&str, &[u8])],
        products: &[(&str, &[u8])],
    ) -> Result<()> {
        let is_foreign = |name: &str| self.occupant(name) == Occupant::Foreign;
        let differs =
            |name: &str, bytes: &[u8]| content(&self.path.join(name)).as_deref() != Some(bytes);
        if let Some((name, _)) =
            sources.iter().find(|(name, bytes)| is_foreign(name) && differs(name, bytes))
        {
            return Err(in_the_way(&self.path.join(name)));
        }
        let files: Vec<_> =
            sources.iter().chain(products).filter(|(name, _)| !is_foreign(name)).collect();
        let earlier = self.record.iter().filter_map(|line| Some(line.split_once(' ')?.1));
        let is_stale = |name: &&str| {
            let is_plain = Path::new(name).file_name().is_some_and(|plain| plain == *name);
            is_plain
                && self.occupant(name) == Occupant::Ours
                && files.iter().all(|file| file.0 != *name)
        };
        let stale: BTreeSet<_> =
            earlier.filter(is_stale).map(|name| self.path.join(name)).collect();
        let changed: Vec<_> = files.iter().filter(|(name, bytes)| differs(name, bytes)).collect();

        let failure = |what: &str, path: &Path, why: std::io::Error| {
            let cause = format!("{} cannot be {what}: {}", path.display(), why.kind());
            Error::new(ErrorKind::Io, cause).with_remedy("choose a folder that you may write to")
        };
        fs::create_dir_all(&self.path).map_err(|why| failure("made a folder", &self.path, why))?;
        // The record covers both the old and the new files meanwhile, in case the run is cut short.
        let current: BTreeSet<_> = files.iter().map(|(name, bytes)| line(name, bytes)).collect();
        self.record.extend(current.iter().cloned());
        self.save_record()?;
        stale.iter().try_for_each(|path| {
            fs::remove_file(path).map_err(|why| failure("removed", path, why))
        })?;
        changed
            .iter()
            .try_for_each(|(name, bytes)| write_atomically(self.path.join(name), bytes))?;
        self.record = current;
        self.save_record()
    }
}
