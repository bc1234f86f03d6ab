//! Times every prox at two sizes, and four of them beside pyproximal.
//!
//! `cargo bench --bench prox` prints Markdown. A word after `--` chooses the entries that contain it,
//! and `peer` the comparison alone. `PYTHON` names an interpreter that has pyproximal.

use fejer::function::catalogue::{Entry, Family, entries};
use fejer::function::{Function, L1, L1Ball, L21, Simplex};
use rand_mt::Mt64;
use std::error::Error;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;
/// How an instance file spells a function in dimension `n`.
type Keys = fn(usize) -> String;

fn gaussian(n: usize) -> Vec<f64> {
    let mut generator = Mt64::new(0);
    let mut uniform = || ((generator.next_u64() >> 11) as f64 + 0.5) / (1u64 << 53) as f64;
    (0..n)
        .map(|_| (-2.0 * uniform().ln()).sqrt() * (std::f64::consts::TAU * uniform()).cos())
        .collect()
}

/// The least time of a prox in milliseconds, over 3 calls or 0.2 s if that is more, and its result.
fn time(f: &dyn Function, x: &[f64]) -> Result<(f64, Vec<f64>)> {
    let (mut out, mut least, mut calls, began) = (x.to_vec(), f64::INFINITY, 0, Instant::now());
    while calls < 3 || began.elapsed().as_secs_f64() < 0.2 {
        let start = Instant::now();
        f.prox(1.0, black_box(x), black_box(&mut out))?;
        (least, calls) = (least.min(1e3 * start.elapsed().as_secs_f64()), calls + 1);
    }
    Ok((least, out))
}

/// The two sizes, by how much the algorithm's work grows between them, and any keys to fix.
fn plan(name: &str) -> ([usize; 2], f64, Option<Keys>) {
    // The first `n` numbers are the point.
    fn rows(m: usize, n: usize) -> String {
        format!("{:?}", gaussian((m + 1) * n)[n..].chunks(n).collect::<Vec<_>>())
    }
    let (long, matrix) = ([100_000, 1_000_000], [100 * 100, 200 * 200]);
    match name {
        "l21" => (long, 10.0, Some(|_| "'l21', group = 4".into())),
        "consensus" => (long, 10.0, Some(|_| "'consensus', copies = 4".into())),
        "hinge" => (long, 10.0, Some(|_| "'hinge'".into())),
        "squared_hinge" => (long, 10.0, Some(|_| "'squared_hinge'".into())),
        "kullback_leibler" => (long, 10.0, Some(|_| "'kullback_leibler', target = 1".into())),
        "power" => (long, 10.0, Some(|_| "'power', exponent = 1.5".into())),
        "sum_largest" => (long, 10.0, Some(|n| format!("'sum_largest', count = {}", n / 10))),
        "capped_simplex" => {
            (long, 10.0, Some(|n| format!("'capped_simplex', cap = 1, radius = {}", n / 10)))
        }
        "sorted_l1" => (long, 12.0, None),
        "exponential_cone" => (
            [99_999, 999_999],
            10.0,
            Some(|_| "'groupwise', group = 3, of = { function = 'exponential_cone' }".into()),
        ),
        "nuclear_norm" => (matrix, 8.0, Some(|n| format!("'nuclear_norm', rows = {}", n.isqrt()))),
        "spectral_norm" => {
            (matrix, 8.0, Some(|n| format!("'spectral_norm', rows = {}", n.isqrt())))
        }
        "semidefinite_cone" | "negative_log_determinant" => (matrix, 8.0, None),
        "polyhedron" => (
            [100, 200],
            8.0,
            Some(|n| {
                format!(
                    "'polyhedron', matrix = {}, target = {:?}",
                    rows(2 * n, n),
                    vec![1.0; 2 * n]
                )
            }),
        ),
        "graph" => ([200, 400], 4.0, Some(|n| format!("'graph', matrix = {}", rows(n / 2, n / 2)))),
        "saddle" => ([200, 400], 4.0, None),
        // Their matrices are drawn with at most eight rows, or with that rank.
        "quadratic" => ([200, 400], 2.0, None),
        _ => (long, 10.0, None),
    }
}

fn row(entry: &Entry) -> Result<String> {
    let (sizes, expected, keys) = plan(entry.name());
    let times = |seed: u64| -> Result<Option<[f64; 2]>> {
        let mut times = [0.0; 2];
        for (n, slot) in sizes.into_iter().zip(&mut times) {
            let (sample, x) =
                (entry.sample(seed, if keys.is_some() { 1 } else { n }, 1.0, 0), gaussian(n));
            let f = match keys {
                Some(keys) => {
                    let text = format!("operators.A = {{ function = {} }}", keys(n));
                    fejer::scheme::Instance::parse(&text)?.function("A")?
                }
                // A weight or radius of 0 would leave nothing to do.
                None if ["weight = 0.0", "radius = 0.0"]
                    .iter()
                    .any(|zero| sample.text.contains(zero)) =>
                {
                    return Ok(None);
                }
                None => sample.function?,
            };
            let (milliseconds, p) = time(&f, &x)?;
            if p == x && entry.name() != "zero" {
                return Ok(None);
            }
            *slot = milliseconds;
        }
        Ok(Some(times))
    };
    let [small, large] =
        (0..20).find_map(|seed| times(seed).transpose()).ok_or("no draw moves the point")??;
    let (name, [m, n], growth) = (entry.name(), sizes, large / small);
    Ok(format!("| `{name}` | {m}, {n} | {small:.3} | {large:.3} | {growth:.1} | {expected} |"))
}

fn beside_pyproximal() -> Result<()> {
    println!(
        "| prox | n | fejer, ms | pyproximal, ms | ratio | largest difference |\n|{}",
        " --- |".repeat(6)
    );
    let folder = tempfile::tempdir()?;
    let (input, output) = (folder.path().join("x"), folder.path().join("prox"));
    for n in [100_000, 1_000_000] {
        let (x, wide) = (gaussian(n), 0.1 * n as f64);
        std::fs::write(&input, x.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>())?;
        let cases: [(&str, f64, &dyn Function); 6] = [
            ("l1", 1.0, &L1::new(1.0)?),
            ("l21", 4.0, &L21::new(1.0, 4)?),
            ("l1_ball", 1.0, &L1Ball::new(1.0)?),
            ("l1_ball", wide, &L1Ball::new(wide)?),
            ("simplex", 1.0, &Simplex::new(1.0)?),
            ("simplex", wide, &Simplex::new(wide)?),
        ];
        for (name, parameter, f) in cases {
            let peer = Command::new(std::env::var("PYTHON").unwrap_or("python3".into()))
                .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/prox_peer.py"))
                .args([name, &parameter.to_string()])
                .args([&input, &output])
                .output()?;
            if !peer.status.success() {
                return Err(format!(
                    "pyproximal failed: {}",
                    String::from_utf8_lossy(&peer.stderr)
                )
                .into());
            }
            let (theirs, (ours, p)) =
                (String::from_utf8(peer.stdout)?.trim().parse::<f64>()?, time(f, &x)?);
            let bytes = std::fs::read(&output)?;
            let gaps = bytes
                .as_chunks()
                .0
                .iter()
                .zip(p)
                .map(|(bytes, p)| (f64::from_le_bytes(*bytes) - p).abs());
            let (gap, ratio) = (gaps.max_by(f64::total_cmp).unwrap_or(f64::NAN), theirs / ours);
            println!(
                "| `{name}`, {parameter} | {n} | {ours:.3} | {theirs:.3} | {ratio:.1} | {gap:.0e} |"
            );
        }
    }
    Ok(())
}

fn main() -> Result<()> {
    let word =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    if word != "peer" {
        println!(
            "| function | sizes | ms | ms | growth | of the algorithm |\n|{}",
            " --- |".repeat(6)
        );
        for entry in
            entries().filter(|entry| entry.family() != Family::Rule && entry.name().contains(&word))
        {
            println!("{}", row(entry)?);
        }
        println!();
    }
    if "peer".contains(&word) { beside_pyproximal() } else { Ok(()) }
}
