//! The examples and links of the README and `docs/`.
//!
//! A `console` block is run, and must print what it shows, where `…` stands for any text. A block
//! marked `toml NAME` is saved under that name first. The blocks of a page share one folder,
//! which starts with a copy of `examples/`. A `rust` block is a doctest, through `src/manual.rs`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let all = files(Path::new("docs")).into_iter().chain(["README.md".into()]);
    all.filter(|path| path.extension().is_some_and(|extension| extension == "md")).map(|path| {
        let text = fs::read_to_string(&path).unwrap();
        (path, text)
    })
}

/// Each fenced block's tag and text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap_or((block, "")))
}

fn shows(expected: &str, found: &str) -> bool {
    let tidy = |text: &str| {
        text.lines().map(str::trim_end).collect::<Vec<_>>().join("\n").trim_end().to_owned()
    };
    // A line that is only `…` may stand for no line at all.
    let expected = format!("\n{}\n", tidy(expected)).replace("\n…\n", "…\n");
    let found = format!("\n{}\n", tidy(found));
    let Some((head, tail)) = expected.split_once('…') else { return expected == found };
    let (middle, last) = tail.rsplit_once('…').unwrap_or(("", tail));
    let inside = found.strip_prefix(head).and_then(|rest| rest.strip_suffix(last));
    inside
        .and_then(|inside| {
            middle.split('…').try_fold(inside, |rest, piece| Some(rest.split_once(piece)?.1))
        })
        .is_some()
}

#[test]
fn the_comparison_can_fail() {
    assert!(shows("a\n…\nc = 1…", "a\nb\nc = 1.5") && shows("a\n…\nc", "a\nc"));
    assert!(!shows("a\n…\nc", "a\nb") && !shows("a", "a\nb") && !shows("…\nb\n…\na\n…", "a\nb"));
}

#[cfg(unix)]
#[test]
fn shell_examples_print_what_they_show() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_fejer")).parent().unwrap();
    let search = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let (mut count, mut faults) = (0, String::new());
    for (page, text) in pages().filter(|(_, text)| text.contains("```console")) {
        let folder = tempfile::tempdir().unwrap();
        for file in files(Path::new("examples")) {
            fs::create_dir_all(folder.path().join(file.parent().unwrap())).unwrap();
            fs::copy(&file, folder.path().join(&file)).unwrap();
        }
        for (tag, body) in blocks(&text) {
            if let Some(name) = tag.strip_prefix("toml ") {
                fs::write(folder.path().join(name), format!("{body}\n")).unwrap();
            }
            for example in format!("\n{body}").split("\n$ ").skip(1).filter(|_| tag == "console") {
                let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                let mut shell = Command::new("sh");
                shell
                    .args(["-c", &format!("exec 2>&1; {command}")])
                    .env("PATH", &search)
                    .current_dir(&folder);
                let found = String::from_utf8(shell.output().unwrap().stdout).unwrap();
                if !shows(expected, &found) {
                    faults += &format!("\n{}: $ {command}\n{found}", page.display());
                }
                count += 1;
            }
        }
    }
    assert!(count > 0 && faults.is_empty(), "these print something else:{faults}");
}

#[test]
fn every_page_with_rust_is_a_doctest() {
    let listed = fs::read_to_string("src/manual.rs").unwrap();
    for (page, _) in
        pages().filter(|(_, text)| blocks(text).any(|(tag, _)| tag.starts_with("rust")))
    {
        assert!(
            listed.contains(&format!("\"../{}\"", page.display())),
            "add {page:?} to src/manual.rs"
        );
    }
}

#[test]
fn links_lead_somewhere() {
    for (page, text) in pages() {
        let prose: String =
            text.split("\n```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                link.contains("://") || page.with_file_name(link).exists() || link.is_empty(),
                "{page:?}: {link}"
            );
        }
    }
}

#[test]
fn modules_use_only_those_below_them() {
    let page = fs::read_to_string("docs/architecture.md").unwrap();
    let order: Vec<&str> =
        page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    for file in files(Path::new("src")).iter().filter(|file| file.components().count() > 2) {
        let module = file.iter().nth(1).unwrap().to_str().unwrap();
        let rank = order
            .iter()
            .position(|known| *known == module)
            .unwrap_or_else(|| panic!("no row for {module}"));
        let text = fs::read_to_string(file).unwrap();
        for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
            let upward =
                order[..rank].iter().find(|above| line.contains(&format!("crate::{above}::")));
            assert!(upward.is_none(), "{file:?} uses {upward:?}");
        }
    }
}
