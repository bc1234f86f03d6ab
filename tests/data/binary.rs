//! Arrays and workbooks. Those in `files/` were written by NumPy, pandas and openpyxl.

use crate::{read, reads_as, refused};
use std::io::{Cursor, Read, Write};

const ROWS: [[f64; 3]; 2] = [[1.234, -2.0, 3.0], [4.0, 5.5, -6e-7]];
const REPORT: &[u8] = include_bytes!("files/report.xlsx");

#[test]
fn arrays_in_either_order() {
    reads_as(include_bytes!("files/rows.npy"), &[], &ROWS);
    reads_as(include_bytes!("files/columns-big-endian.npy"), &[], &ROWS);
    reads_as(include_bytes!("files/integers.npy"), &[], &[[3.0], [-1.0], [2.0]]);
}

fn npy(kind: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': {kind}, 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

#[test]
fn arrays_of_other_kinds_and_lying_headers() {
    reads_as(npy("'<f4'", "()", &1.5f32.to_le_bytes()), &[], &[[1.5]]);
    reads_as(npy("'|b1'", "(1, 2)", &[1, 0]), &[], &[[1.0, 0.0]]);
    refused(npy("'<f8'", "(1,)", &f64::NAN.to_le_bytes()), "row 1, column 1: the value is NaN");
    for (kind, shape, words) in [
        ("'<c16'", "(1,)", "real numbers"),
        ("'|O'", "(1,)", "real numbers"),
        ("[('a', '<f8')]", "(2,)", "real numbers"),
        ("'<f8'", "(1, 1, 2)", "a vector or a matrix"),
        ("'<f8'", "(5000, 5000)", "do not match"),
        ("'<f8'", "(1,)", "do not match"),
        ("'<f8'", "(4294967296, 4294967296)", "limit"),
    ] {
        refused(npy(kind, shape, &[0; 16]), words);
    }
    refused(b"\x93NUMPY\x02\0\xFF\xFF\xFF\xFF{", "damaged");
    refused(b"\x93NUMPY", "damaged");
}

#[test]
fn workbooks_with_an_index_a_title_and_other_sheets() {
    reads_as(include_bytes!("files/pandas.xlsx"), &["x", "y", "z"], &ROWS);
    let table = read(REPORT).unwrap();
    assert_eq!(table.names(), ["x", "y", "z", "day"]);
    (0..3).for_each(|j| assert_eq!(table.column(j).unwrap(), ROWS.map(|row| row[j])));
    let error = table.column(3).unwrap_err();
    assert!(error.cause().contains("row 1 (sheet row 5), column `day`: `a date"), "{error}");
}

/// The report, with one part changed or added.
fn edited(name: &str, edit: impl Fn(String) -> String) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(REPORT)).unwrap();
    let (mut out, mut text) = (zip::ZipWriter::new(Cursor::new(Vec::new())), String::new());
    for at in 0..archive.len() {
        let mut part = archive.by_index(at).unwrap();
        if part.name().unwrap() == name {
            part.read_to_string(&mut text).unwrap();
        } else {
            out.raw_copy_file(part).unwrap();
        }
    }
    out.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
    out.write_all(edit(text).as_bytes()).unwrap();
    out.finish().unwrap().into_inner()
}

#[test]
fn workbooks_that_are_ambiguous_or_damaged() {
    let unhidden = edited("xl/workbook.xml", |xml| xml.replace("\"hidden\"", "\"visible\""));
    refused(unhidden, "the sheets `Data` and `Old` both hold numbers");
    refused(&REPORT[..REPORT.len() / 2], "not a readable .xlsx");
    refused(b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "old .xls");
    let lying = "<sst uniqueCount=\"99999999999\"></sst>";
    refused(edited("xl/sharedStrings.xml", |_| lying.into()), "more text cells than it holds");
    let far = |xml: String| xml.replace("r=\"E6\"", "r=\"XFD1048576\"");
    let table = read(edited("xl/worksheets/sheet2.xml", far)).unwrap();
    assert_eq!((table.rows(), table.columns()), (2, 4), "a note in the far corner takes no room");
}

#[test]
fn a_workbook_that_unpacks_to_too_much_is_refused() {
    refused(edited("xl/styles.xml", |xml| xml + &"<xf/>".repeat(140_000)), "131072 styles");
    refused(
        edited("xl/styles.xml", |xml| xml.replace("Calibri", &"a".repeat(3000))),
        "in one style",
    );
    let mut bytes = edited("xl/styles.xml", |xml| xml + &" ".repeat(9 << 20));
    refused(&bytes, "limit of 8388608 bytes of styles");
    // The last entry of the directory is that part's, and has its size at offset 24.
    let size = bytes.windows(4).rposition(|four| four == b"PK\x01\x02").unwrap() + 24;
    bytes[size..size + 4].copy_from_slice(&100u32.to_le_bytes());
    refused(&bytes, "not a readable .xlsx");
    bytes[size..size + 4].copy_from_slice(&(1u32 << 30).to_le_bytes());
    refused(&bytes, "bytes when unpacked");
}
