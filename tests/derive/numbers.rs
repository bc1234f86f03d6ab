//! Every claim of a derivation, read back from its text and held against numbers.

use crate::affine::{Affine, DIMENSION};
use crate::draw::Random;
use crate::reader::{Values, printed};
use faer::linalg::solvers::Solve as _;
use faer::{Mat, Side};
use fejer::prelude::*;
use fejer::scheme::Scheme;
use fejer::symbolic::Derivation;
use std::sync::LazyLock;

const RANDOM_SCHEMES: usize = 100;

struct Case {
    scheme: Scheme,
    derivation: Derivation,
    built_in: bool,
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut random = Random::new(0);
    let built_in = Scheme::built_in_names().map(|name| (Scheme::built_in(name).unwrap(), true));
    let pages = crate::manual::own_schemes().map(|scheme| (scheme, true));
    let drawn = (0..RANDOM_SCHEMES).map(|_| (random.scheme(), false));
    // Some of the drawn schemes are past the limits on the size of a formula.
    let case = |(scheme, built_in): (Scheme, bool)| match scheme.derive() {
        Ok(derivation) => Some(Case { scheme, derivation, built_in }),
        Err(error) if error.kind() == fejer::ErrorKind::Limit && !built_in => None,
        Err(error) => panic!("{error}\n{}", scheme.text()),
    };
    let cases: Vec<_> = built_in.chain(pages).chain(drawn).filter_map(case).collect();
    assert!(cases.iter().filter(|case| !case.built_in).count() >= RANDOM_SCHEMES * 9 / 10);
    cases
});

/// Runs `holds` on every case. It gives `None` where the numbers do not exist, as for a singular row.
fn for_all(least_share: f64, mut holds: impl FnMut(&Case, &mut Random) -> Option<bool>) {
    let mut random = Random::new(1);
    let verdicts: Vec<_> = CASES.iter().map(|case| (case, holds(case, &mut random))).collect();
    let tested = verdicts.iter().filter(|(_, verdict)| verdict.is_some()).count();
    println!("{tested} of {} schemes tested", CASES.len());
    let failed = verdicts
        .iter()
        .filter(|(case, verdict)| !verdict.unwrap_or(!case.built_in || least_share < 0.5));
    let failures: Vec<_> = failed
        .map(|(case, verdict)| format!("{verdict:?}\n{}\n{}", case.scheme.text(), case.derivation))
        .collect();
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
    assert!(tested as f64 >= least_share * CASES.len() as f64);
}

fn in_step(mut values: Values, scheme: &Scheme, k: usize) -> Values {
    for (step, index) in [(k, ""), (k, "ₖ"), (k + 1, "ₖ₊₁")] {
        for (name, value) in scheme.parameters(step).unwrap() {
            values.set(name.to_owned() + index, Affine::scalar(value));
            values.set(printed(name) + index, Affine::scalar(value));
        }
    }
    values.set("k", Affine::scalar(k as f64));
    values
}

fn variables(scheme: &Scheme, u: &Blocks) -> Vec<(String, Affine)> {
    scheme
        .variables()
        .iter()
        .zip(u.iter())
        .map(|(name, x)| (printed(name), Affine::vector(x)))
        .collect()
}

/// The vectors that the iteration carries at `u`: those to which it gives a new value.
fn carried(case: &Case, values: &Values, u: &Blocks) -> Vec<(String, Affine)> {
    let (mut values, mut named) = (values.clone(), variables(&case.scheme, u));
    values.0.extend(named.clone());
    for line in case.derivation.definitions() {
        let name = values.assign(&line);
        named.push((name.to_owned(), values.of(name)));
    }
    let text = case.derivation.to_string().replace('\n', " ");
    let list = text.split_once("The iteration carries").unwrap().1.split_once(':').unwrap().0;
    named.retain(|(name, _)| list.split([' ', ',']).any(|word| word == name));
    assert_eq!(named.len(), case.derivation.rank());
    named
}

fn iteration_agrees(case: &Case, lines: &[String], random: &mut Random) -> Option<bool> {
    let (instance, operators) = random.instance(&case.scheme);
    let mut method = case.scheme.iterate_unchecked(&instance).ok()?;
    let at = |k| in_step(operators.clone(), &case.scheme, k);
    let mut agrees = true;
    for k in 0..3 {
        // The lines see the carried vectors and nothing else of `u`.
        let mut values = at(k);
        values.0.extend(carried(case, &at(k), method.state()));
        lines.iter().for_each(|line| _ = values.assign(line));
        method.advance().ok()?;
        let next = carried(case, &at(k + 1), method.state());
        agrees &= next.iter().all(|(name, value)| values.of(&format!("{name}⁺")).is_near(value));
    }
    Some(agrees)
}

#[test]
fn the_reduced_iteration_gives_the_numbers_of_a_run() {
    for_all(0.6, |case, random| iteration_agrees(case, &case.derivation.iteration(), random));
}

#[test]
fn a_wrong_sign_in_any_line_is_noticed() {
    for case in CASES.iter().filter(|case| case.built_in) {
        let lines = case.derivation.iteration();
        for at in (0..lines.len()).filter(|&at| lines[at].contains(" − ")) {
            let mut wrong = lines.clone();
            wrong[at] = wrong[at].replacen(" − ", " + ", 1);
            assert_eq!(
                iteration_agrees(case, &wrong, &mut Random::new(2)),
                Some(false),
                "{wrong:?}"
            );
        }
    }
}

#[test]
fn the_rows_give_the_numbers_of_a_run_with_and_without_moreau() {
    for_all(0.6, |Case { scheme, derivation, .. }, random| {
        let (instance, operators) = random.instance(scheme);
        let mut method = scheme.iterate_unchecked(&instance).ok()?;
        let (mut values, old) = (in_step(operators, scheme, 0), variables(scheme, method.state()));
        values.0.extend(old.clone());
        method.advance().ok()?;
        let file: toml::Table = scheme.text().parse().unwrap();
        let theta = file.get("relaxation").map_or("1".to_owned(), |theta| theta.to_string());
        let theta = values.of_entry(theta.trim_matches(['"', '\'']));
        let (new, text) = (variables(scheme, method.state()), derivation.to_string());
        let rows = text.split_once("2. The rows").unwrap().1.split_once("3. The").unwrap().0;
        let mut compared = 0;
        for line in rows.lines().filter(|line| line.starts_with(' ')) {
            let name = values.assign(line);
            if let Some(j) = old.iter().position(|x| {
                name.contains(['⁺', '\u{303}']) && name.replace(['⁺', '\u{303}'], "") == x.0
            }) {
                let relaxed = old[j].1.plus(&theta.after(&values.of(name).minus(&old[j].1)));
                if !relaxed.is_near(&new[j].1) {
                    return Some(false);
                }
                compared += 1;
            }
        }
        Some(compared >= old.len())
    });
}

/// A block of a scheme file as an affine map of all the coordinates.
fn block(scheme: &Scheme, name: &str, values: &Values) -> (Mat<f64>, Mat<f64>) {
    let (file, n) = (scheme.text().parse::<toml::Table>().unwrap(), scheme.variables().len());
    let (mut slope, mut offset) =
        (Mat::zeros(n * DIMENSION, n * DIMENSION), Mat::zeros(n * DIMENSION, 1));
    for (i, j) in (0..n * n).map(|at| (at / n, at % n)) {
        let Some(array) = file["blocks"].get(name) else { break };
        let entry = values.of_entry(array[i][j].to_string().trim_matches(['"', '\'']));
        slope
            .submatrix_mut(i * DIMENSION, j * DIMENSION, DIMENSION, DIMENSION)
            .copy_from(&entry.slope);
        (0..DIMENSION).for_each(|l| offset[(i * DIMENSION + l, 0)] += entry.offset[(l, 0)]);
    }
    (slope, offset)
}

#[test]
fn the_stated_problem_holds_at_a_zero_and_not_beside_it() {
    for_all(0.45, |Case { scheme, derivation, .. }, random| {
        let values = (0..20).map(|_| in_step(random.instance(scheme).1, scheme, 0));
        // Linear operators have the zero 0, at which any formula holds.
        let (values, zero) = { values }.find_map(|values| {
            let (t, f) = (block(scheme, "T", &values), block(scheme, "F", &values));
            let (slope, offset) = (t.0 + f.0, t.1 + f.1);
            let regular = slope.singular_values().ok()?.last()? > &1e-3 && offset.norm_l2() > 0.0;
            regular.then(|| (values, -slope.partial_piv_lu().solve(offset)))
        })?;
        let holds_at = |u: &Mat<f64>| {
            let (mut values, u) = (values.clone(), u.col_as_slice(0));
            for (name, x) in scheme.variables().iter().zip(u.chunks(DIMENSION)) {
                values.set(printed(name), Affine::vector(x));
            }
            let lines = derivation.problem();
            let sides = Vec::from_iter(
                lines.iter().filter_map(|line| line.split_once(" ∈ ").or(line.split_once(" = "))),
            );
            // An unknown of the problem's own is a value, which we can compute, or a point, which we cannot.
            let unknown = |formula: &str, values: &Values| {
                formula.contains('a')
                    && formula
                        .split(|c: char| !c.is_alphanumeric())
                        .any(|word| word.contains('a') && !values.0.contains_key(word))
            };
            for (name, formula) in sides.iter().filter(|(name, _)| name.starts_with('a')) {
                (!unknown(formula, &values)).then_some(())?;
                values.set(*name, values.of(formula));
            }
            sides.iter().all(|(_, formula)| !unknown(formula, &values)).then_some(())?;
            Some(sides.iter().all(|(left, right)| values.of(left).is_near(&values.of(right))))
        };
        let beside = &zero + Mat::from_fn(zero.nrows(), 1, |_, _| random.number());
        Some(holds_at(&zero)? && !holds_at(&beside)?)
    });
}

/// By how much a printed condition holds, relative to the size of its sides.
fn margin(condition: &str, values: &Values) -> f64 {
    let (left, right) = condition.split_once(['≤', '<', '⪯', '=']).unwrap();
    let (left, right) = (values.of(left.trim()), values.of(right.trim()));
    let difference = right.minus(&left);
    let least = match condition.contains('=') {
        true => -difference.size(),
        false => difference.slope.self_adjoint_eigenvalues(Side::Lower).unwrap()[0],
    };
    least / (left.size() + right.size())
}

#[test]
fn the_conditions_and_the_rank_agree_with_the_eigenvalues_of_m() {
    let mut verdicts = [0; 2];
    for_all(0.4, |Case { scheme, derivation, .. }, random| {
        let text = derivation.to_string().replace('\n', " ");
        let never = text.contains("never positive semidefinite");
        let conditions = derivation.conditions().or(never.then(Vec::new))?;
        let mut agrees = true;
        for _ in 0..20 {
            // The parameters are symbols, so the claims are for other values as well.
            let mut values = in_step(random.instance(scheme).1, scheme, 0);
            for (name, value) in scheme.parameters(0).unwrap() {
                let value = Affine::scalar(value * 4_f64.powf(random.number()));
                if !text.contains(&format!(" {} = ", printed(name))) {
                    let spellings = [name.to_owned(), printed(name), printed(name) + "ₖ"];
                    spellings.into_iter().for_each(|name| values.set(name, value.clone()));
                }
            }
            if text.contains("put in") {
                values = in_step(values, scheme, 0);
            }
            let eigenvalues =
                block(scheme, "M", &values).0.self_adjoint_eigenvalues(Side::Lower).unwrap();
            let rounding = 1e-13 * eigenvalues.iter().map(|value| value.abs()).sum::<f64>();
            let margin = conditions.iter().map(|line| margin(line, &values)).fold(1.0, f64::min);
            if margin.abs() > 1e-4 {
                let semidefinite = eigenvalues[0] >= -rounding;
                agrees &= semidefinite == (margin > 0.0 && !never);
                verdicts[usize::from(semidefinite)] += usize::from(!conditions.is_empty());
                let rank = eigenvalues.iter().filter(|value| value.abs() > rounding).count();
                let extra = block(scheme, "F", &values).0.norm_l2() > 0.0 || scheme.varies();
                agrees &= rank == DIMENSION * derivation.rank()
                    || extra && rank < DIMENSION * derivation.rank();
            }
        }
        Some(agrees)
    });
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}
