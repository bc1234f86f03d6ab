//! Files as people save them give the clean file's numbers, or a message that names the cause.
#![cfg(feature = "scheme")]

mod binary;
mod delimited;
mod market;
mod text;
mod writing;

use fejer::data::Table;
use fejer::prelude::*;
use fejer::{Error, Result};
use std::path::Path;

fn with_file<T>(bytes: impl AsRef<[u8]>, action: impl FnOnce(&Path) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table");
    std::fs::write(&path, bytes).unwrap();
    action(&path)
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Table> {
    with_file(bytes, |path| Table::read(path))
}

/// All rows, taken from the matrix, and held against the single columns.
fn rows(table: &Table) -> Result<Vec<Vec<f64>>> {
    let all: Vec<usize> = (0..table.columns()).collect();
    let transpose = table.matrix(&all)?.adjoint();
    let unit = |i| (0..table.rows()).map(|at| f64::from(at == i)).collect::<Vector>();
    let rows: Vec<_> =
        (0..table.rows()).map(|i| transpose.apply(&unit(i)).unwrap().to_vec()).collect();
    for j in all {
        assert!(table.column(j)?.into_iter().eq(rows.iter().map(|row| row[j])));
    }
    Ok(rows)
}

#[track_caller]
fn reads_as<const N: usize>(bytes: impl AsRef<[u8]>, names: &[&str], expected: &[[f64; N]]) {
    let shown = String::from_utf8_lossy(bytes.as_ref());
    let found = read(&bytes).and_then(|table| Ok((table.names().to_vec(), rows(&table)?)));
    let (found_names, found) = found.unwrap_or_else(|error| panic!("{shown:?}: {error}"));
    assert_eq!(found_names, names, "{shown:?}");
    assert_eq!(found, expected, "{shown:?}");
}

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, words: &str) -> Error {
    let shown: String = String::from_utf8_lossy(bytes.as_ref()).chars().take(200).collect();
    let error = read(&bytes).and_then(|table| rows(&table)).expect_err(&shown);
    assert!(error.to_string().contains(words), "{shown:?}: {error}");
    assert!(error.cause().contains("table") && error.remedy().is_some(), "{error}");
    error
}
