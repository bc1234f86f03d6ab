//! Minimising a function of a few variables that has corners, plateaus and places without a value.

const SCAN: usize = 32;
const RESTARTS: usize = 6;
/// The simplex has shrunk enough when it is this narrow.
const WIDTH: f64 = 1e-7;

type Vertex = (f64, Vec<f64>);

/// Whether `a` is below `b` by more than the solver's own error.
pub(super) fn is_better(a: f64, b: f64) -> bool {
    a < b * (1.0 - 1e-9)
}

/// A point of the box with these `ends` at which the nonnegative `f` is least, searched from 0.
pub(super) fn minimise(f: &mut impl FnMut(&[f64]) -> f64, ends: &[[f64; 2]]) -> Vec<f64> {
    let mut vertex = |mut at: Vec<f64>| {
        at.iter_mut().zip(ends).for_each(|(x, [low, high])| *x = x.clamp(*low, *high));
        (f(&at), at)
    };
    let mut best = vertex(vec![0.0; ends.len()]);
    for restart in 0..RESTARTS {
        let before = best.0;
        // A scan crosses plateaus. Lines through all the variables at once find a valid region too.
        let together = (ends.len() > 1 && best.0.is_infinite()).then_some(None);
        for moved in together.into_iter().chain((0..ends.len()).map(Some)).filter(|_| restart < 2) {
            let from = best.1.clone();
            for share in (0..=SCAN).map(|at| at as f64 / SCAN as f64) {
                let place = |(i, [low, high]): (usize, &[f64; 2])| match moved {
                    Some(moved) if moved != i => from[i],
                    _ => low + share * (high - low),
                };
                let tried = vertex(ends.iter().enumerate().map(place).collect());
                if is_better(tried.0, best.0) {
                    best = tried;
                }
            }
        }
        if best.0.is_finite() {
            // A simplex can collapse along a corner, so each restart turns it over.
            let found = descend(&mut vertex, &best, 0.5 * (-0.5f64).powi(restart as i32));
            best = if is_better(found.0, best.0) { found } else { best };
        }
        if restart > 0 && best.0 >= before * (1.0 - 1e-7) {
            break;
        }
    }
    best.1
}

/// The method of Nelder and Mead.
fn descend(vertex: &mut impl FnMut(Vec<f64>) -> Vertex, start: &Vertex, step: f64) -> Vertex {
    let n = start.1.len();
    let mut simplex = vec![start.clone()];
    for i in 0..n {
        let moved =
            |step: f64| (0..n).map(|j| start.1[j] + if i == j { step } else { 0.0 }).collect();
        let corner = vertex(moved(step));
        simplex.push(if corner.1 == start.1 { vertex(moved(-step)) } else { corner });
    }
    let between = |a: &[f64], b: &[f64], t: f64| -> Vec<f64> {
        a.iter().zip(b).map(|(a, b)| a + t * (b - a)).collect()
    };
    for _ in 0..200 * n {
        simplex.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (best, worst) = (simplex[0].clone(), simplex[n].clone());
        let width = simplex
            .iter()
            .map(|corner| crate::space::slice::distance(&corner.1, &best.1))
            .fold(0.0, f64::max);
        if width < WIDTH || (width < 1e-3 && !is_better(best.0, worst.0)) {
            break;
        }
        let centre: Vec<f64> = (0..n)
            .map(|i| simplex[..n].iter().map(|corner| corner.1[i]).sum::<f64>() / n as f64)
            .collect();
        let reflected = vertex(between(&centre, &worst.1, -1.0));
        if reflected.0 < best.0 {
            let expanded = vertex(between(&centre, &worst.1, -2.0));
            simplex[n] = if expanded.0 < reflected.0 { expanded } else { reflected };
        } else if reflected.0 < simplex[n - 1].0 {
            simplex[n] = reflected;
        } else {
            let contracted =
                vertex(between(&centre, &worst.1, if reflected.0 < worst.0 { -0.5 } else { 0.5 }));
            if contracted.0 < worst.0.min(reflected.0) {
                simplex[n] = contracted;
            } else {
                simplex[1..]
                    .iter_mut()
                    .for_each(|corner| *corner = vertex(between(&best.1, &corner.1, 0.5)));
            }
        }
    }
    simplex.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_else(|| start.clone())
}
