//! Matrix Market files.

use crate::{read, reads_as, refused};
use fejer::prelude::*;

fn file(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\r\n% a comment\r\n\r\n{body}")
}

#[test]
fn each_layout_and_symmetry() {
    for (kind, body, expected) in [
        ("array real general", "2 2\n1.234\n3\n2\n1E-1\n", [[1.234, 2.0], [3.0, 0.1]]),
        ("array integer symmetric", "2 2\n1\n2\n3\n", [[1.0, 2.0], [2.0, 3.0]]),
        ("array real skew-symmetric", "2 2\n5\n", [[0.0, -5.0], [5.0, 0.0]]),
        ("Coordinate Real General", "2 2 3\n1 2 1.5\n2 1 4\n1 2 1\n", [[0.0, 2.5], [4.0, 0.0]]),
        ("coordinate real symmetric", "2 2 2\n1 1 3\n2 1 4\n", [[3.0, 4.0], [4.0, 0.0]]),
        ("coordinate real skew-symmetric", "2 2 1\n2 1 4\n", [[0.0, -4.0], [4.0, 0.0]]),
        ("coordinate pattern general", "2 2 1\n2 1\n", [[0.0, 0.0], [1.0, 0.0]]),
        ("coordinate real general", "2 2 0\n", [[0.0; 2]; 2]),
    ] {
        reads_as(file(kind, body), &[], &expected);
    }
}

#[test]
fn a_coordinate_file_stays_sparse_and_its_columns_can_be_chosen() {
    let table = read(file("coordinate real general", "1000000 1000000 2\n1 7 2\n9 1 3\n")).unwrap();
    let image = table.matrix(&[6, 0]).unwrap().apply(&Vector::new([1.0, 10.0])).unwrap();
    assert_eq!((image[0], image[8], image.iter().sum()), (2.0, 30.0, 32.0));
    // Stored densely, this would take 8 TB.
    assert!(table.matrix(&(0..1_000_000).collect::<Vec<_>>()).is_ok());
}

#[test]
fn wrong_headers_and_entries_are_refused() {
    for (kind, body, words) in [
        ("coordinate complex general", "1 1 1\n1 1 1 2\n", "not a kind of real matrix"),
        ("coordinate real general", "", "ends before"),
        ("coordinate real general", "2 2\n", "line 4: `2 2` is not the numbers"),
        ("coordinate real general", "2 2 2\n1 1 1\n", "declares 2 entries and holds 1"),
        ("coordinate real general", "2 2 1\n1 1 1\n2 2 1\n", "declares 1 entries and holds 2"),
        ("coordinate real general", "2 2 99999999999\n", "limit"),
        ("coordinate real general", "2 99999999999 0\n", "limit"),
        ("coordinate real general", "2 2 1\n0 1 1\n", "within rows 1 to 2"),
        ("coordinate real general", "2 2 1\n1 3 1\n", "within rows 1 to 2"),
        ("coordinate real general", "2 2 1\n1 1\n", "line 5"),
        ("coordinate real general", "2 2 1\n1 1 1,5\n", "line 5"),
        ("coordinate real general", "2 2 1\n1 2 inf\n", "row 1, column 2"),
        ("coordinate real symmetric", "2 2 2\n1 2 1\n2 1 1\n", "same triangle"),
        ("coordinate real symmetric", "2 3 0\n", "square"),
        ("coordinate real skew-symmetric", "2 2 1\n1 1 1\n", "diagonal"),
        ("array real general", "5000 5000\n1\n", "holds 1"),
        ("array real general", "100000 100000\n1\n", "limit"),
        ("array real general", "0 0\n", "no rows"),
    ] {
        refused(file(kind, body), words);
    }
}
