//! A run replaces the files of an earlier run, and no others.

use crate::{NO_COQ, command, scheme};
use std::fs;
use std::path::Path;

fn write(name: &str, folder: &Path) -> fejer::Result<()> {
    scheme(name).prove(folder).coqc(NO_COQ).run().map(drop)
}

fn listing(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.map(|path| (path.display().to_string(), fs::read(path).unwrap())).collect();
    files.sort();
    files
}

#[test]
fn a_second_scheme_replaces_the_first_and_leaves_other_files() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name);
    fs::write(file("Notes.v"), "mine").unwrap();
    write("chambolle-pock", folder.path()).unwrap();
    assert!(file("Subdifferential.v").exists());
    write("proximal-point", folder.path()).unwrap();
    assert!(!file("Subdifferential.v").exists());
    assert!(fs::read_to_string(file("Scheme.v")).unwrap().starts_with("(** * Proximal point"));
    assert_eq!(fs::read(file("Notes.v")).unwrap(), b"mine");
}

#[test]
fn a_file_of_the_user_stops_the_run_before_anything_is_written() {
    for name in ["Scheme.v", "Hilbert.v", "_CoqProject", ".fejer-prove"] {
        let outer = tempfile::tempdir().unwrap();
        let folder = outer.path().join("proof");
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join(name), "mine").unwrap();
        let before = listing(&folder);
        let output = command(outer.path(), &["proximal-point", "--coqc", NO_COQ]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(name));
        assert_eq!(listing(&folder), before);
    }
}

#[test]
fn an_edited_file_is_the_users() {
    let folder = tempfile::tempdir().unwrap();
    let edit = |name: &str| {
        let file = folder.path().join(name);
        fs::write(&file, fs::read_to_string(&file).unwrap() + "(* mine *)").unwrap();
    };
    write("chambolle-pock", folder.path()).unwrap();
    edit("Subdifferential.v");
    write("proximal-point", folder.path()).unwrap();
    assert!(folder.path().join("Subdifferential.v").exists());
    edit("Scheme.v");
    let before = listing(folder.path());
    assert!(write("douglas-rachford", folder.path()).unwrap_err().cause().contains("Scheme.v"));
    assert_eq!(listing(folder.path()), before);
}

#[cfg(unix)]
#[test]
fn a_link_is_not_written_through() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("elsewhere");
    std::os::unix::fs::symlink(&target, folder.path().join("Scheme.v")).unwrap();
    assert!(write("proximal-point", folder.path()).is_err());
    assert!(!target.exists());
}

#[test]
fn a_file_is_no_folder() {
    let file = tempfile::NamedTempFile::new().unwrap();
    assert!(
        write("proximal-point", file.path())
            .unwrap_err()
            .cause()
            .contains("cannot be made a folder")
    );
}
