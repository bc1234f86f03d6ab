//! The members of a class, built from numbers that can take any value within simple bounds.
//!
//! On one pair of points, a monotone operator acts like a complex number `z` in the plane of the two
//! differences. Its class is then a region: `Re z ≥ μ`, `|z| ≤ L` and `Re z ≥ β |z|²`.

use super::scale::Role;
use crate::function::catalogue::{Argument, Description};
use crate::linear::{Map, Matrix};
use crate::operator::block::Kind;
use crate::scheme::Bounds;
use crate::scheme::instance::Given;
use std::f64::consts::PI;

/// The largest dimension of a space.
pub(super) const DIMENSIONS: usize = 4;
/// The planes in which a member is turned.
pub(super) const PLANES: [(usize, usize); 4] = [(0, 1), (1, 2), (2, 3), (0, 2)];
/// Where a matrix must stand for a vertical slope, it has this many units.
const STEEP: f64 = 1e4;

/// A class, as the range of its members' sizes.
#[derive(Clone, Debug)]
pub(super) struct Class {
    pub kind: Kind,
    pub low: f64,
    /// +∞ only for a nonlinear class, where it stands for a normal cone.
    pub high: f64,
    cocoercive: f64,
    pub role: Role,
}

/// What a member of a nonlinear class looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// A matrix, or the normal cone of the origin.
    Straight,
    /// One slope on each side of the origin, or the normal cone of a half-line.
    Kinked,
    /// Three slopes, on a graph that misses the origin.
    Shifted,
    /// One slope inside a ball and another outside, or the ball's normal cone.
    Round,
}

/// A member of a class, in every dimension at once.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Member {
    /// Slopes, eigenvalues or signed singular values.
    pub sizes: [f64; DIMENSIONS],
    /// For each pair of coordinates, the share of the largest rotation that the class allows at
    /// that size, from −1 to 1. For a linear map they turn its domain.
    pub turns: [f64; 2],
    /// Its orientation, in half turns of the [`PLANES`].
    pub angles: [f64; 4],
    pub shape: Shape,
}

impl Member {
    pub(super) fn scalar(size: f64) -> Self {
        let sizes = [size; DIMENSIONS];
        Self { sizes, turns: [0.0; 2], angles: [0.0; 4], shape: Shape::Straight }
    }
}

impl Class {
    /// A linear class without a bound reaches to `far`, and down to `1/far` if it is definite.
    pub(super) fn new(kind: Kind, bounds: &Bounds<f64>, far: f64) -> Self {
        let cocoercive = bounds.cocoercive.unwrap_or(0.0).abs();
        let low = bounds.lower.unwrap_or(if kind == Kind::Spd { 1.0 / far } else { 0.0 });
        let high = bounds.upper.unwrap_or(if kind.is_linear() { far } else { f64::INFINITY });
        let unit = match (kind, bounds.upper) {
            (Kind::Spd, _) => low.sqrt() * high.sqrt(),
            (Kind::Linear, Some(norm)) => norm,
            _ => 1.0,
        };
        let high = high.min(1.0 / cocoercive).max(low);
        Self { kind, low, high, cocoercive, role: Role::with_unit(unit) }
    }

    /// Raises the largest size by this factor. The least cocoercivity of the members is kept, as far
    /// as the new size allows.
    pub(super) fn widen(&mut self, factor: f64) {
        let cocoercive = self.cocoercive.max(self.low / self.high / self.high);
        (self.low, self.high) = (0.0, self.high * factor);
        self.cocoercive = cocoercive.min(1.0 / self.high);
    }

    /// The nearest size that the class has.
    pub(super) fn clamp(&self, size: f64) -> f64 {
        size.clamp(if self.kind == Kind::Linear { -self.high } else { self.low }, self.high)
    }

    /// The size at which a member can rotate most, or else the unit.
    pub(super) fn knee(&self) -> f64 {
        let knee = (self.low / self.cocoercive).sqrt();
        self.clamp(if knee.is_normal() { knee } else { self.role.unit })
    }

    /// `size`, with a steep slope in place of a vertical one.
    pub(super) fn finite(&self, size: f64) -> f64 {
        if size.is_finite() { size } else { STEEP * self.role.unit.max(self.low) }
    }

    /// The real and imaginary parts of the member with this modulus and turn.
    fn complex(&self, size: f64, turn: f64) -> (f64, f64) {
        let least = self.low.max(self.cocoercive * size * size).min(size);
        let leg = |other: f64| ((size - other) * (size + other)).max(0.0).sqrt();
        let imaginary = turn * leg(least);
        (if turn.abs() == 1.0 { least } else { leg(imaginary).max(least) }, imaginary)
    }

    /// The member as an instance file would give it. `unit` places the kinks of a nonlinear one.
    pub(super) fn build(&self, member: &Member, [rows, columns]: [usize; 2], unit: f64) -> Given {
        let vertical = member.sizes[..columns].iter().all(|size| size.is_infinite());
        match member.shape {
            Shape::Straight if vertical => Given::Described(entry(
                "box",
                [("lower", Argument::Number(0.0)), ("upper", Argument::Number(0.0))],
            )),
            Shape::Straight => Given::Matrix(self.matrix(member, rows, columns)),
            _ => Given::Described(self.bent(member, unit)),
        }
    }

    fn matrix(&self, member: &Member, rows: usize, columns: usize) -> Map {
        let sizes = member.sizes.map(|size| self.finite(size));
        let mut a = Matrix::from_fn(rows, columns, |i, j| if i == j { sizes[i] } else { 0.0 });
        for (pair, &turn) in member.turns.iter().enumerate() {
            let (i, j) = (2 * pair, 2 * pair + 1);
            if self.kind == Kind::Monotone && turn != 0.0 && j < columns {
                let (re, im) = self.complex(sizes[i], turn);
                (a[(i, i)], a[(i, j)], a[(j, i)], a[(j, j)]) = (re, 0.0 - im, im, re);
            }
        }
        let (mut left, mut right) = (member.angles, member.angles);
        if self.kind == Kind::Linear {
            right = [member.turns[0], member.turns[1], 0.0, 0.0];
        } else if columns == 2 && a[(0, 0)] == a[(1, 1)] {
            // A complex number commutes with rotations, which would only add rounding.
            (left, right) = ([0.0; 4], [0.0; 4]);
        }
        a = turned(turned(a, left).transpose().to_owned(), right).transpose().to_owned();
        if matches!(self.kind, Kind::Convex | Kind::Spd) {
            a = Matrix::from_fn(rows, rows, |i, j| a[(i.max(j), i.min(j))]);
        }
        let diagonal = (0..rows).all(|i| (0..columns).all(|j| i == j || a[(i, j)] == 0.0));
        match diagonal && rows == columns {
            true => Map::diagonal((0..rows).map(|i| a[(i, i)]).collect()),
            false => Map::dense(a),
        }
    }

    fn bent(&self, member: &Member, unit: f64) -> Description {
        let [a, b, c, _] = member.sizes;
        let (gentle, steep, length) = (self.finite(a.min(b)), a.max(b), 1.0 / unit.sqrt());
        let number = Argument::Number;
        let around = |name, inner, key, value| {
            entry(name, [("of", Argument::Function(Box::new(inner))), (key, number(value))])
        };
        let with_floor = |inner| match gentle {
            0.0 => inner,
            _ => around("add_quadratic", inner, "weight", gentle),
        };
        let graph = |corners: &[[f64; 2]]| {
            let corners = Map::dense(Matrix::from_fn(corners.len(), 2, |i, j| corners[i][j]));
            let [left, right] = [a, b].map(|slope| number(self.finite(slope)));
            let corners = ("corners", Argument::Matrix(corners));
            entry("piecewise_linear", [corners, ("left", left), ("right", right)])
        };
        match member.shape {
            Shape::Round if steep > gentle => {
                let ball = entry("l2_ball", [("radius", number(length))]);
                with_floor(match steep.is_finite() {
                    true => around("moreau_envelope", ball, "step", 1.0 / (steep - gentle)),
                    false => ball,
                })
            }
            Shape::Shifted => {
                // From the origin the middle slope is not lost to a subtraction.
                let run = length / (1.0 + c / unit);
                let rise = if c.is_finite() { c * run } else { unit * length };
                let [x, v] = [0, 1].map(|i| member.angles[i] + 0.5);
                let mut bent = graph(&[[0.0, 0.0], [run, rise]]);
                bent.arguments.push(("center".to_owned(), number(x * length), None));
                around("tilt", bent, "slope", v * unit * length)
            }
            _ if steep.is_infinite() => with_floor(entry("box", [("lower", number(0.0))])),
            _ => graph(&[[0.0, 0.0]]),
        }
    }
}

fn entry<const N: usize>(name: &str, arguments: [(&str, Argument); N]) -> Description {
    let arguments = arguments.into_iter().map(|(key, value)| (key.to_owned(), value, None));
    Description { name: name.to_owned(), place: None, arguments: arguments.collect() }
}

/// `a` with its rows rotated. Quarter turns are exact.
fn turned(mut a: Matrix, angles: [f64; 4]) -> Matrix {
    for ((i, j), angle) in PLANES.into_iter().zip(angles) {
        if j >= a.nrows() || angle == 0.0 {
            continue;
        }
        let exact = |x: f64| if (2.0 * angle).fract() == 0.0 { x.round() } else { x };
        let (sin, cos) = (exact((PI * angle).sin()), exact((PI * angle).cos()));
        for column in 0..a.ncols() {
            let (x, y) = (a[(i, column)], a[(j, column)]);
            (a[(i, column)], a[(j, column)]) = (cos * x - sin * y + 0.0, sin * x + cos * y + 0.0);
        }
    }
    a
}
