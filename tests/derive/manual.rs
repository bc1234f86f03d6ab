//! The formulas of docs/derivations, and the derivation of every built-in scheme, as snapshots.
//!
//! `INSTA_UPDATE=always cargo test --test derive` rewrites the pages and the snapshots.

use crate::affine::{Affine, DIMENSION};
use crate::draw::{Random, rows};
use crate::reader::Values;
use fejer::linear::LinearMap;
use fejer::prelude::*;
use fejer::scheme::Scheme;
use fejer::spectrum::LinearCase;
use fejer::symbolic::Format;
use std::fs;
use std::path::{Path, PathBuf};

const OPENING: &str = "<!-- derived: ";
const CLOSING: &str = "<!-- end -->";

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    paths
}

/// The schemes that the pages derive, besides the built-in ones.
pub fn own_schemes() -> impl Iterator<Item = Scheme> {
    files("docs/derivations/schemes", "toml").into_iter().map(|path| Scheme::read(path).unwrap())
}

fn scheme(name: &str) -> Scheme {
    let path = format!("{}/docs/derivations/schemes/{name}.toml", env!("CARGO_MANIFEST_DIR"));
    Scheme::built_in(name).or_else(|_| Scheme::read(path)).unwrap()
}

/// The formulas for `SCHEME SECTION DISPLAY…`, with the displays of that section counted from 1.
fn derived(request: &str) -> String {
    let mut words = request.split(' ');
    let markdown = scheme(words.next().unwrap()).derive().unwrap().render(Format::Markdown);
    let mut numbers = words.map(|word| word.parse::<usize>().unwrap());
    let section = markdown.split("\n## ").nth(numbers.next().unwrap()).unwrap();
    let displays: Vec<_> = section.split("```").skip(1).step_by(2).collect();
    numbers.map(|number| format!("```{}```\n", displays[number - 1])).collect()
}

/// The page with its formulas derived anew, and those formulas.
fn refreshed(page: &str) -> (String, String) {
    let mut parts = page.split(OPENING);
    let (mut page, mut formulas) = (parts.next().unwrap().to_owned(), String::new());
    for part in parts {
        let (request, rest) = part.split_once(" -->").unwrap();
        let formula = derived(request);
        page += &format!(
            "{OPENING}{request} -->\n{formula}{CLOSING}{}",
            rest.split_once(CLOSING).unwrap().1
        );
        formulas += &formula;
    }
    (page, formulas)
}

#[test]
fn the_pages_show_what_is_derived() {
    for path in files("docs/derivations", "md") {
        let written = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let (page, formulas) = refreshed(&written);
        assert!(!formulas.is_empty(), "{path:?} derives nothing");
        assert_eq!(
            page.matches("```math").count(),
            formulas.matches("```math").count(),
            "{path:?} has a display of its own"
        );
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(&path, page).unwrap();
        } else {
            assert_eq!(
                written, page,
                "refresh {path:?} with `INSTA_UPDATE=always cargo test --test derive`"
            );
        }
        insta::assert_snapshot!(format!("page-{}", path.file_stem().unwrap().display()), formulas);
    }
}

#[test]
fn an_edited_formula_is_not_what_is_derived() {
    let page = refreshed(&format!("{OPENING}douglas-rachford 3 3 -->\n{CLOSING}")).0;
    let edited = page.replace("2 x^{+} - w", "2 x^{+} + w");
    assert_ne!(edited, page);
    assert_eq!(refreshed(&edited).0, page);
}

#[test]
fn the_built_in_schemes_read_as_they_did() {
    for name in Scheme::built_in_names() {
        insta::assert_snapshot!(name, scheme(name).derive().unwrap());
    }
}

#[test]
fn the_linear_page_derives_the_matrices_of_the_spectrum() {
    let mut random = Random::new(3);
    let (a, b, root, start) = (random.matrix(), random.matrix(), random.matrix(), random.vector());
    let matrices = [("A", a), ("B", b), ("Δ", root.transpose() * &root)];
    let [a, b, delta] =
        matrices.each_ref().map(|(_, matrix)| LinearMap::dense(rows(matrix)).unwrap());
    let iteration = LinearCase::new(&a, &b).unwrap().iteration(&delta).unwrap();
    for (name, carried, matrix) in [
        ("preconditioned-douglas-rachford", "w", iteration.f()),
        ("linear-in-x", "x", iteration.h()),
    ] {
        let mut values = Values::default();
        matrices
            .iter()
            .for_each(|(name, matrix)| values.set(*name, Affine::linear(matrix.clone())));
        values.set(carried, Affine::vector(&start));
        scheme(name).derive().unwrap().iteration().iter().for_each(|line| _ = values.assign(line));
        let expected = matrix.unwrap().apply(&Vector::new(start.clone())).unwrap();
        assert!(values.of(&format!("{carried}⁺")).is_near(&Affine::vector(&expected[..DIMENSION])));
    }
}

#[test]
fn the_primal_dual_page_derives_the_iteration_of_the_paper() {
    let (scheme, mut random) = (scheme("primal-dual"), Random::new(4));
    let mut values = random.instance(&scheme).1;
    values.set("t", Affine::scalar(0.7));
    values.set("s", Affine::scalar(1.9));
    ["w₁", "w₂"].into_iter().for_each(|name| values.set(name, Affine::vector(&random.vector())));
    scheme.derive().unwrap().iteration().iter().for_each(|line| _ = values.assign(line));
    // The paper's `p⁺ = p + u − x` and `q⁺ = q + v − y` give `u` and `v`, which must solve its system.
    for line in
        ["X = prox_{t f}(w₁)", "Y = prox_{s g*}(w₂)", "U = w₁⁺ − w₁ + X", "V = w₂⁺ − w₂ + Y"]
    {
        values.assign(line);
    }
    assert!(values.of("U + t K* V").is_near(&values.of("2X − w₁")));
    assert!(values.of("V − s K U").is_near(&values.of("2Y − w₂")));
}
