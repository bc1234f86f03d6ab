//! The bounds on images, against Clarabel and closed forms.

use crate::peer::Program;
use crate::{Random, close, encloses, to};
use clarabel::solver::SupportedConeT::SecondOrderConeT;
use fejer::problem::{Denoising, Stepsize};
use fejer::solve::Status;

/// The pairs of neighbours, in the groups whose Euclidean lengths are summed.
fn groups(height: usize, width: usize, isotropic: bool) -> Vec<Vec<(usize, usize)>> {
    let own = |at: usize| {
        let right = (at % width + 1 < width).then_some((at, at + 1));
        right.into_iter().chain((at / width + 1 < height).then_some((at, at + width)))
    };
    match isotropic {
        true => (0..height * width - 1).map(|at| own(at).collect()).collect(),
        false => (0..height * width).flat_map(own).map(|edge| vec![edge]).collect(),
    }
}

fn objective(x: &[f64], b: &[f64], lambda: f64, groups: &[Vec<(usize, usize)>]) -> f64 {
    let length = |group: &Vec<(usize, usize)>| {
        group.iter().fold(0.0, |sum, &(i, j)| (x[j] - x[i]).hypot(sum))
    };
    let fit: f64 = x.iter().zip(b).map(|(x, b)| 0.5 * (x - b).powi(2)).sum();
    fit + lambda * groups.iter().map(length).sum::<f64>()
}

fn peer(b: &[f64], lambda: f64, groups: &[Vec<(usize, usize)>]) -> f64 {
    if groups.is_empty() {
        return 0.0;
    }
    let mut program = Program::default();
    b.iter().for_each(|b| _ = program.variable(1.0, -b));
    for group in groups {
        let bound = (vec![(program.variable(0.0, lambda), -1.0)], 0.0);
        let rows = group.iter().map(|&(i, j)| (vec![(i, 1.0), (j, -1.0)], 0.0));
        program.constrain(
            SecondOrderConeT(group.len() + 1),
            [bound].into_iter().chain(rows).collect(),
        );
    }
    objective(&program.solve(1e-11)[..b.len()], b, lambda, groups)
}

#[test]
fn small_images_converge_to_clarabels_optimum() {
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let (height, width, isotropic) = (1 + random.below(9), 1 + random.below(9), seed % 2 == 0);
        let levels = [0.0, 1.0, 255.0, 255.0][random.below(4)];
        let pixel = |x: &f64| (x.abs() * levels).round() / f64::max(levels, 1.0);
        let b: Vec<f64> = random.numbers(height * width).iter().map(pixel).collect();
        let lambda = [0.0, 1e-12, 1e-3, 0.05, 0.1, 0.3, 1.0, 1e4][random.below(8)];
        let (groups, plain) = (
            groups(height, width, isotropic),
            Denoising::new(height, width, b.clone(), lambda).unwrap(),
        );
        let (problem, peer) =
            (if isotropic { plain.isotropic() } else { plain }, peer(&b, lambda, &groups));
        let early = to(1e-8).stepsize(Stepsize::Paper).max_steps(1 + random.below(60));
        for (options, whole) in [(to(1e-8).max_steps(20_000), true), (early, false)] {
            let result = problem.solve(&options).unwrap();
            let (bounds, own) = (result.bounds(), objective(result.point(), &b, lambda, &groups));
            close(bounds.objective(), own, 1e-13);
            assert!(
                bounds.lower_bound() <= peer * (1.0 + 1e-14),
                "seed {seed}: {bounds:?}, {peer}"
            );
            let solved = result.status() == Status::Converged && own * (1.0 - 1e-8) <= peer;
            assert!(solved || !whole, "seed {seed}: {bounds:?}, {peer}");
        }
    }
}

/// Each half moves by `λ` times its border over its area. The image is large enough for threads.
#[test]
fn two_flat_halves_move_together() {
    for (height, width, upright) in
        [(150, 222, true), (222, 150, false), (1, 40_000, true), (40_000, 1, false)]
    {
        let (border, area) =
            (if upright { height } else { width } as f64, (height * width / 2) as f64);
        let is_first =
            |at: usize| if upright { at % width < width / 2 } else { at / width < height / 2 };
        let b: Vec<f64> = (0..height * width).map(|at| f64::from(is_first(at))).collect();
        let shift = 0.5 * border / area;
        let optimum = area * shift * shift + 0.5 * border * (1.0 - 2.0 * shift);
        let problem = Denoising::new(height, width, b, 0.5).unwrap();
        encloses(&problem.solve(&to(1e-8)).unwrap(), optimum, 0.0);
        encloses(&problem.isotropic().solve(&to(1e-4)).unwrap(), optimum, 0.0);
    }
}

#[test]
fn channels_are_problems_of_their_own() {
    let b = [Random::new(1).numbers(30), vec![0.5; 30], Random::new(2).numbers(30)];
    let sum: f64 = b.iter().map(|b| peer(b, 0.2, &groups(5, 6, false))).sum();
    let result = Denoising::new(5, 6, b.concat(), 0.2).unwrap().solve(&to(1e-9)).unwrap();
    encloses(&result, sum, 1e-9);
    assert_eq!(result.point()[30..60], [0.5; 30]);
}

#[test]
fn a_huge_penalty_gives_the_mean() {
    let problem = Denoising::new(2, 2, [0.0, 1.0, 1.0, 0.0], f64::MAX).unwrap();
    for problem in [problem.clone(), problem.isotropic()] {
        encloses(&problem.solve(&to(1e-9)).unwrap(), 0.5, 0.0);
    }
}

#[test]
fn bad_images_are_refused() {
    assert!(Denoising::new(0, 3, [], 1.0).is_err() && Denoising::new(2, 2, [], 1.0).is_err());
    assert!(
        Denoising::new(2, 2, [0.0; 5], 1.0).is_err()
            && Denoising::new(1, 1, [f64::NAN], 1.0).is_err()
    );
    assert!(
        Denoising::new(1, 1, [0.0], -1.0).is_err()
            && Denoising::new(usize::MAX, 2, [0.0], 1.0).is_err()
    );
}
