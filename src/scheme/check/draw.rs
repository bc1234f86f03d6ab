//! A member of each class of a scheme: drawn at random, or made simpler.

use super::member::{Class, DIMENSIONS, Member, Shape};
use super::scale::{roles, rounded};
use super::steps::Step;
use crate::operator::block::Kind;
use crate::scheme::instance::Named;
use crate::scheme::{Instance, Scheme};
use proptest::collection::vec;
use proptest::prelude::*;

/// A case of a law, before its points are chosen.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Draw {
    /// An index into the steps of the [`Family`].
    pub step: usize,
    /// The dimension of each space.
    pub dimensions: Vec<usize>,
    /// Whether each member is one complex number, so that all of them commute.
    pub complex: bool,
    pub members: Vec<Member>,
    /// Chooses where nonlinear members are looked at.
    pub seed: u64,
}

/// All the draws of a scheme.
#[derive(Clone)]
pub(super) struct Family<'a> {
    pub scheme: &'a Scheme,
    pub classes: Vec<Class>,
    /// Whether those are the scheme's own classes, and not wider ones.
    pub declared: bool,
    /// The steps to draw from. The first `telling` of them are always tried.
    pub steps: Vec<&'a Step>,
    pub telling: usize,
    /// Whether a nonlinear operator has a matrix beside it, which takes an inner iteration.
    matrix_steps: bool,
}

/// A choice among special values, and a number in [0, 1) for the choices that need one.
pub(super) fn gene(bits: u32) -> (u32, f64) {
    (bits & 15, f64::from(bits >> 8) / f64::from(1 << 24))
}

fn size(class: &Class, bits: u32) -> f64 {
    let ((choice, x), unit) = (gene(bits), class.role.unit);
    let size = class.clamp(match choice {
        0..=2 if class.kind == Kind::Linear && choice > 0 => class.high,
        0..=2 => class.low,
        3..=5 => class.high,
        6 => class.knee(),
        7..=10 => unit * 10f64.powf(2.0 * x - 1.0),
        11 | 12 => unit * 10f64.powf(12.0 * x - 6.0),
        _ if class.high.is_finite() => class.low + x * (class.high - class.low),
        _ => class.low + (class.low + unit) * x / (1.0 - x),
    });
    if class.kind == Kind::Linear && bits & 16 != 0 { 0.0 - size } else { size }
}

fn member(class: &Class, genes: &[u32]) -> Member {
    let mut sizes: [f64; DIMENSIONS] = std::array::from_fn(|i| size(class, genes[i]));
    // A symmetric member bends a vector most when it has both extreme eigenvalues.
    if matches!(class.kind, Kind::Convex | Kind::Spd) && genes[1] & 32 != 0 {
        sizes[1] = if sizes[0] == class.high { class.low } else { class.high };
    }
    let turns = [4, 5].map(|i| match gene(genes[i]) {
        (0..=5, _) => 1.0,
        (6..=11, _) => -1.0,
        (12 | 13, _) => 0.0,
        (_, x) => 2.0 * x - 1.0,
    });
    let angles = [6, 7, 8, 9].map(|i| match gene(genes[i]) {
        (0..=2, _) => 0.0,
        (3, _) => 0.5,
        (_, x) => 2.0 * x - 1.0,
    });
    let shape = match gene(genes[10]).0 {
        _ if class.kind.is_linear() => Shape::Straight,
        0..=3 => Shape::Straight,
        4..=10 => Shape::Kinked,
        11 | 12 => Shape::Shifted,
        _ => Shape::Round,
    };
    Member { sizes, turns, angles, shape }
}

impl<'a> Family<'a> {
    pub(super) fn new(scheme: &'a Scheme, telling: &[&'a Step], others: &[&'a Step]) -> Self {
        let (first, splitting) = (&telling[0].lowering, telling[0].splitting());
        // A map without a bound must outweigh every ratio of the scheme's own numbers.
        let constants = first.bounds.iter().flat_map(|bounds| bounds.each()).flatten().copied();
        let numbers = telling[0].coefficients().chain(constants).filter(|&x| x > 0.0);
        let (least, most) = numbers.fold((1.0_f64, 1.0_f64), |(a, b), x| (a.min(x), b.max(x)));
        let far = 10f64.powf((most / least).log10().ceil().min(40.0) + 3.0);
        let declared = scheme.operators.iter().zip(&first.bounds);
        let mut classes: Vec<Class> =
            declared.map(|(operator, bounds)| Class::new(operator.kind, bounds, far)).collect();
        let sizes: Vec<f64> = classes.iter().map(|class| class.role.unit).collect();
        for (class, role) in classes.iter_mut().zip(roles(splitting, &sizes)) {
            if !class.kind.is_linear() {
                class.role = role;
            }
        }
        let sum = splitting.m.plus(&splitting.t);
        let matrix_steps = sum.nonzero().any(|(i, j, entry)| {
            i == j && !entry.is_linear() && entry.split().0.as_scalar().is_none()
        });
        let steps = telling.iter().chain(others).copied().collect();
        Self { scheme, classes, declared: true, steps, telling: telling.len(), matrix_steps }
    }

    /// These members in the first step, as real or as complex numbers.
    pub(super) fn of_numbers(&self, members: Vec<Member>, complex: bool) -> Draw {
        let dimensions = vec![1 + usize::from(complex); self.scheme.spaces.count];
        Draw { step: 0, dimensions, complex, members, seed: 0 }
    }

    pub(super) fn simplest(&self) -> Draw {
        let members = self.classes.iter().map(|class| Member::scalar(class.clamp(1.0)));
        self.of_numbers(members.collect(), false)
    }

    /// Real and complex numbers, matrices in two and more dimensions, and nonlinear operators.
    pub(super) fn strategy(&self) -> impl Strategy<Value = Draw> {
        let genes = vec(any::<u32>().no_shrink(), 11 * self.classes.len());
        let dimensions = vec(1..=DIMENSIONS, self.scheme.spaces.count);
        let step = prop_oneof![0..self.telling, 0..self.steps.len()];
        let parts = (0..16, step, dimensions, genes, any::<u64>().no_shrink());
        parts.prop_map(move |(style, step, mut dimensions, genes, seed)| {
            let pairs = self.classes.iter().zip(genes.chunks(11));
            let mut members: Vec<_> = pairs.map(|(class, genes)| member(class, genes)).collect();
            match style {
                0 | 1 | 12 => dimensions.fill(1),
                2..=8 | 13 => dimensions.fill(2),
                _ => {}
            }
            for member in &mut members {
                if style < 12 {
                    member.shape = Shape::Straight;
                }
                // Maps that reach their norms along the same direction.
                if style == 9 {
                    (member.angles, member.turns) = ([0.0; 4], [0.0; 2]);
                }
            }
            Draw { step, dimensions, complex: (2..=5).contains(&style), members, seed }
        })
    }

    pub(super) fn instance(&self, draw: &Draw) -> Instance {
        let (scheme, step) = (self.scheme, self.steps[draw.step]);
        let (mut members, mut dimensions) = (draw.members.clone(), draw.dimensions.clone());
        let bent =
            |member: &Member| member.shape != Shape::Straight || member.sizes[0].is_infinite();
        // An inner iteration is slow unless its matrix is well conditioned.
        let tame = self.matrix_steps && members.iter().any(bent);
        if tame {
            dimensions.fill(draw.dimensions[0]);
        }
        for (member, class) in members.iter_mut().zip(&self.classes) {
            let first = member.sizes[0];
            if draw.complex {
                member.sizes.fill(first);
            } else if tame && class.kind.is_linear() {
                let near = |size: f64| size.abs().clamp(first.abs() / 2.0, first.abs() * 2.0);
                member.sizes = member.sizes.map(|size| near(size).copysign(size));
            }
            if draw.complex && class.kind == Kind::Linear {
                member.turns = [0.0; 2];
            }
        }
        let sizes: Vec<f64> = members.iter().map(|member| member.sizes[0].abs()).collect();
        let roles = roles(step.splitting(), &sizes);
        let operators = scheme.operators.iter().enumerate().map(|(i, operator)| {
            let (from, to) = scheme.spaces.of_operator[i];
            let shape = [dimensions[to], dimensions[from]];
            Named::new(&operator.name, self.classes[i].build(&members[i], shape, roles[i].unit))
        });
        let variables = scheme.variables.iter().zip(&scheme.spaces.of_variable);
        let start = variables.map(|(name, &space)| Named::new(name, vec![0.0; dimensions[space]]));
        Instance::new(operators.collect(), start.collect())
    }

    /// Strictly simpler draws, the boldest first.
    pub(super) fn simpler(&self, draw: &Draw) -> Vec<Draw> {
        let mut found = Vec::new();
        let mut offer = |change: &dyn Fn(&mut Draw)| {
            let mut simpler = draw.clone();
            change(&mut simpler);
            if simpler != *draw {
                found.push(simpler);
            }
        };
        offer(&|draw| {
            *draw = Draw { step: draw.step, ..self.of_numbers(draw.members.clone(), false) }
        });
        for space in (0..draw.dimensions.len()).filter(|_| !draw.complex) {
            offer(&|draw| draw.dimensions[space] = (draw.dimensions[space] - 1).max(1));
        }
        let number = |step: usize| self.steps[step].number;
        for step in (0..self.steps.len().min(64)).filter(|&step| number(step) < number(draw.step)) {
            offer(&|draw| draw.step = step);
        }
        for (i, (member, class)) in draw.members.iter().zip(&self.classes).enumerate() {
            offer(&|draw| draw.members[i].shape = Shape::Straight);
            offer(&|draw| draw.members[i].angles = [0.0; 4]);
            offer(&|draw| draw.members[i].turns = [0.0; 2]);
            for j in 0..DIMENSIONS {
                for size in shorter(member.sizes[j], |size| class.clamp(size)) {
                    offer(&|draw| draw.members[i].sizes[j] = size);
                }
                for angle in shorter(member.angles[j], |angle| angle) {
                    offer(&|draw| draw.members[i].angles[j] = angle);
                }
            }
            for j in 0..2 {
                for turn in shorter(member.turns[j], |turn| turn) {
                    offer(&|draw| draw.members[i].turns[j] = turn);
                }
            }
        }
        found
    }
}

/// Numbers that are shorter to read than `x`, each brought into range by `clamp`.
fn shorter(x: f64, clamp: impl Fn(f64) -> f64) -> Vec<f64> {
    let length = |x: f64| match x {
        0.0 => 0,
        1.0 => 1,
        _ if x.is_infinite() => usize::MAX,
        _ => 2 + x.to_string().len(),
    };
    let candidates = [0.0, 1.0, -1.0].into_iter().chain([1, 2, 3, 4, 6].map(|n| rounded(x, n)));
    candidates.map(clamp).filter(|&y| length(y) < length(x)).collect()
}
