//! The solvers beside their peers, in one run. `docs/speed.md` has the method.
//!
//! Words after `--` choose among the parts `lad`, `step`, `tv` and `scaling`.

#[path = "../tests/solver/peer.rs"]
mod peer;

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};
use fejer::method::PrimalDual;
use fejer::method::stepsize::Adaptive;
use fejer::prelude::*;
use fejer::problem::paper::Experiment;
use fejer::problem::{Bounds, Denoising, Options, Regression};
use std::hint::black_box;
use std::io::Write;
use std::ops::ControlFlow;
use std::process::{Command, Stdio};
use std::time::Instant;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The least of several times. Other work on the machine can only add to one.
fn fastest<T>(runs: usize, mut work: impl FnMut() -> T) -> (f64, T) {
    let all = (0..runs).map(|_| timed(&mut work));
    all.min_by(|a, b| a.0.total_cmp(&b.0)).expect("at least one run")
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

fn columns(k: &LinearMap) -> Result<Vec<Vec<f64>>> {
    let n = k.domain().len();
    let unit = |j| (0..n).map(|i| f64::from(i == j)).collect::<Vector>();
    (0..n).map(|j| Ok(k.apply(&unit(j))?.into_vec())).collect()
}

fn lad() -> Result {
    let (options, mut rows) = (Options::default().tolerance(1e-8)?, Vec::new());
    for seed in 1..=10 {
        let experiment = Experiment::lad(seed)?;
        let (a, b) = (columns(experiment.map())?, experiment.data());
        // A fresh map each time, so that no decomposition is carried over.
        let (own, result) = fastest(5, || {
            Regression::lad(&LinearMap::from_entries(200, 100, |i, j| a[j][i])?, b, 1.0)?
                .solve(&options)
        });
        let (peer, z) =
            fastest(3, || peer::Program::regression(false, &a, b, &[1.0; 100]).solve(1e-8));
        let (result, x) = (result?, Vector::new(&z[..100]));
        let residuals = experiment.map().apply(&x)?.minus(&Vector::new(b));
        let objective: f64 = residuals.iter().chain(x.iter()).map(|term| term.abs()).sum();
        assert_eq!(result.status(), Status::Converged);
        assert!((objective / result.bounds().objective() - 1.0).abs() < 1e-7, "the two disagree");
        rows.push([1e3 * own, 1e3 * peer, peer / own, result.bounds().steps() as f64]);
    }
    let [own, peer, ratio, steps] =
        [0, 1, 2, 3].map(|at| median(rows.iter().map(|row| row[at]).collect()));
    println!(
        "LAD to 1e-8: {own:.2} ms in {steps} steps, Clarabel {peer:.1} ms: {ratio:.1}× faster"
    );
    Ok(())
}

fn step() -> Result {
    const STEPS: usize = 200;
    let experiment = Experiment::lad(1)?;
    let a = columns(experiment.map())?;
    let (k, x, mut y, mut z) = (
        Mat::from_fn(200, 100, |i, j| a[j][i]),
        Mat::<f64>::ones(100, 1),
        Mat::zeros(200, 1),
        Mat::zeros(100, 1),
    );
    let f = L1::new(1.0)?.subdifferential();
    let g = Translation::new(L1::new(1.0)?, experiment.data())?.subdifferential();
    let (mut floor, mut times) = (f64::INFINITY, [f64::INFINITY; 2]);
    for _ in 0..200 {
        let products = timed(|| {
            for _ in 0..STEPS {
                matmul(&mut y, Accum::Replace, black_box(&k), &x, 1.0, Par::Seq);
                matmul(black_box(&mut z), Accum::Replace, k.transpose(), &y, 1.0, Par::Seq);
            }
        });
        floor = floor.min(products.0);
        let auto = || PrimalDual::new(&f, &g, experiment.map());
        for (time, mut method) in
            times.iter_mut().zip([auto()?, auto()?.with_rule(Adaptive::pair())?])
        {
            let (seconds, residuals) =
                timed(|| method.residuals().take(STEPS).sum::<fejer::Result<f64>>());
            *time = residuals.map(|_| time.min(seconds))?;
        }
    }
    for (name, time) in ["auto", "paper"].into_iter().zip(times) {
        let [own, floor] = [time, floor].map(|seconds| 1e6 * seconds / STEPS as f64);
        println!(
            "one step, {name}: {own:.2} µs, faer's K and Kᵀ {floor:.2} µs: {:.2}× their time",
            own / floor
        );
    }
    Ok(())
}

fn camera() -> Result<Vec<f64>> {
    let image = image::open(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/data/camera.png"))?;
    Ok(image.to_luma8().iter().map(|&value| f64::from(value) / 255.0).collect())
}

fn tv() -> Result {
    let pixels = camera()?;
    let solve = |tolerance| {
        Denoising::new(512, 512, pixels.clone(), 0.1)?
            .solve(&Options::default().tolerance(tolerance)?)
    };
    let (own, result) = fastest(5, || solve(1e-6));
    let result = result?;
    assert_eq!(result.status(), Status::Converged);
    println!("TV to 1e-6: {own:.3} s in {} steps", result.bounds().steps());

    let goal = solve(1e-9)?.bounds().objective() * (1.0 + 1e-6);
    let mut child = Command::new(std::env::var("PYTHON").unwrap_or("python3".into()))
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/prox_tv_peer.py"))
        .args(["512", "512", "0.1", &goal.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let bytes: Vec<u8> = pixels.iter().flat_map(|pixel| pixel.to_ne_bytes()).collect();
    let sent = child.stdin.take().map(|mut input| input.write_all(&bytes));
    let report = String::from_utf8(child.wait_with_output()?.stdout)?;
    if !matches!(sent, Some(Ok(()))) || report.is_empty() {
        println!("  prox_tv did not run: set PYTHON to an interpreter that has it");
    }
    for line in report.lines() {
        if let [method, steps, seconds] = line.split(' ').collect::<Vec<_>>()[..] {
            let peer: f64 = seconds.parse()?;
            println!(
                "  prox_tv ({method}) {peer:.3} s in {steps} steps: {:.1}× faster",
                peer / own
            );
        }
    }
    Ok(())
}

/// Prints the mean time of steps 2 to 65 and the peak memory, of a problem `times` its base size.
fn grown(kind: &str, times: usize) -> Result {
    let (mut marks, options) = (Vec::new(), Options::default().tolerance(1e-15)?.max_steps(66));
    let observer = |_: &Bounds| {
        marks.push(Instant::now());
        ControlFlow::Continue(())
    };
    if kind.starts_with("LAD") {
        let (rows, mut random) =
            (times * if kind == "LAD" { 200 } else { 2000 }, rand_mt::Mt::new(1));
        let mut uniform = || f64::from(random.next_u32()) / 2f64.powi(31) - 1.0;
        let b: Vec<f64> = (0..rows).map(|_| uniform()).collect();
        let a = LinearMap::from_entries(rows, 100, |_, _| uniform())?;
        Regression::lad(&a, b, 1.0)?.solve_observed(&options, observer)?;
    } else {
        let problem = Denoising::new(512 * times, 512, camera()?.repeat(times), 0.1)?;
        let problem = if kind == "TV" { problem } else { problem.isotropic() };
        problem.solve_observed(&options, observer)?;
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next());
    println!("{} {}", (marks[65] - marks[1]).as_secs_f64() / 64.0, peak.unwrap_or("NaN"));
    Ok(())
}

/// Each size runs in a process of its own, for its peak memory.
fn scaling() -> Result {
    for (kind, runs) in [("LAD", 9), ("LAD from 2000 rows", 5), ("TV", 3), ("isotropic TV", 3)] {
        let mut least = [[f64::INFINITY; 2]; 2];
        for (size, times) in (0..runs).flat_map(|_| [(0, "1"), (1, "10")]) {
            let output =
                Command::new(std::env::current_exe()?).args(["grown", kind, times]).output()?;
            for (least, word) in
                least[size].iter_mut().zip(String::from_utf8(output.stdout)?.split_whitespace())
            {
                *least = least.min(word.parse()?);
            }
        }
        let [[time, memory], [more_time, more_memory]] = least;
        print!(
            "ten times the size, {kind}: {:.1}× the time per step ({:.1} µs), ",
            more_time / time,
            1e6 * time
        );
        println!("{:.1}× the peak memory ({:.1} MiB)", more_memory / memory, memory / 1024.0);
    }
    Ok(())
}

fn main() -> Result {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let [first, kind, times] = &words[..]
        && first == "grown"
    {
        return grown(kind, times.parse()?);
    }
    let parts = [("lad", lad as fn() -> Result), ("step", step), ("tv", tv), ("scaling", scaling)];
    let mut chosen =
        parts.iter().filter(|(name, _)| words.is_empty() || words.iter().any(|word| word == name));
    chosen.try_for_each(|(_, part)| part())
}
