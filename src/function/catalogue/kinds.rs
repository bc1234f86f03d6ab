//! The kinds of key: the type of each, and how it is drawn at random.
//!
//! A length or a slope is drawn at the scale of the points. A ratio of two such is drawn near 1.

use super::Argument::{self, Matrix, Number, Vector};
use super::Shared;
use super::draw::Draw;
use super::key::Key;
use crate::function::Function;
use crate::linear::{self, Map};
use std::f64::consts::FRAC_PI_2;

type Numbers = Key<Vec<f64>>;
const FAR: f64 = f64::INFINITY;

pub(super) const SIZE: Key<f64> = Key::required(|d| Number(d.scale * d.nonnegative()));
pub(super) const POSITIVE_SIZE: Key<f64> = Key::required(|d| Number(d.scale * d.positive()));
pub(super) const SIGNED_SIZE: Key<f64> = Key::required(|d| Number(d.scale * d.signed()));
pub(super) const RATIO: Key<f64> = Key::required(|d| Number(d.nonnegative()));
pub(super) const POSITIVE_RATIO: Key<f64> = Key::required(|d| Number(d.positive()));
pub(super) const SIGNED_RATIO: Key<f64> = Key::required(|d| Number(sign(d) * d.positive()));
/// A value of a function, which is a length times a slope.
pub(super) const AREA: Key<f64> = Key::required(|d| Number(d.scale * d.scale * d.signed()));
pub(super) const POSITIVE_AREA: Key<f64> =
    Key::required(|d| Number(d.scale * d.scale * d.positive()));
pub(super) const FRACTION: Key<f64> = Key::required(|d| Number(0.5 * d.signed().abs()));
pub(super) const EXPONENT: Key<f64> =
    Key::required(|d| Number(d.pick(&[1.0, 1.25, 1.5, 2.0, 3.0, 4.5])));
pub(super) const ANGLE: Key<f64> = Key::required(|d| Number(0.5 * FRAC_PI_2 * d.signed()));
pub(super) const END_SLOPE: Key<f64> = Key::required(|d| Number(d.pick(&[0.0, 0.5, 3.0, FAR])));
pub(super) const LOW: Key<f64> =
    Key::required(|d| Number(d.scale * d.pick(&[-FAR, -1.5, 0.0, 1.0])));
pub(super) const HIGH: Key<f64> = Key::required(|d| Number(d.scale * d.pick(&[1.0, 2.5, FAR])));

/// The size of a group. A rule's function then acts on one number for each group.
pub(super) const GROUP: Key<usize> = Key::required(|d| {
    let group = d.divisor();
    d.parts = vec![d.n / group];
    Number(group as f64)
});

/// The size of a group on which a rule's function acts.
pub(super) const BLOCK: Key<usize> = Key::required(|d| {
    d.parts = vec![d.divisor()];
    Number(d.parts[0] as f64)
});
/// The rows of a matrix argument. A rule's function then acts on its singular values.
pub(super) const ROWS: Key<usize> = Key::required(|d| {
    let rows = d.divisor();
    d.parts = vec![rows.min(d.n / rows)];
    Number(rows as f64)
});
pub(super) const COUNT: Key<usize> = Key::required(|d| Number((1 + d.below(d.n)) as f64));
pub(super) const BLOCKS: Key<Vec<usize>> = Key::required(|d| {
    let first = d.below(d.n);
    d.parts = [first, d.n - first].into_iter().filter(|&size| size > 0).collect();
    Vector(d.parts.iter().map(|&size| size as f64).collect())
});

pub(super) const SIZES: Numbers = Key::required(|d| d.entries(|d| d.scale * d.nonnegative()));
pub(super) const LABELS: Numbers = Key::required(|d| d.entries(sign));
pub(super) const FACTORS: Numbers = Key::required(|d| d.entries(|d| sign(d) * d.positive()));
pub(super) const CURVATURE: Numbers = Key::required(|d| Number(d.pick(&[0.0, 1.0]) * d.positive()));
pub(super) const FALLING: Numbers = Key::required(|d| {
    let mut weights = d.list(d.n, |d| d.scale * d.nonnegative());
    weights.sort_by(|a, b| b.total_cmp(a));
    Vector(weights)
});
pub(super) const POINT: Numbers = Key::required(|d| d.entries(|d| d.scale * d.signed()));
pub(super) const NORMAL: Numbers = Key::required(|d| Vector(d.list(d.n, Draw::signed)));
pub(super) const LOWER: Numbers = Key::required(|d| bound(d, -1.0));
pub(super) const UPPER: Numbers = Key::required(|d| bound(d, 1.0));
/// Any right-hand side for the latest matrix.
pub(super) const TARGET: Numbers =
    Key::required(|d| Vector(d.list(d.matrix.rows(), |d| d.scale * d.signed())));
/// A right-hand side in the range of the latest matrix.
pub(super) const IMAGE: Numbers =
    Key::required(|d| Vector(d.matrix.image(false, &d.anchor).to_vec()));

/// A right-hand side that leaves the anchor inside the inequalities, or on their boundary.
pub(super) const ABOVE_IMAGE: Numbers = Key::required(|d| {
    let mut bounds = d.matrix.image(false, &d.anchor).to_vec();
    bounds.iter_mut().for_each(|bound| *bound += d.scale * d.pick(&[0.0, 1.0]) * d.positive());
    Vector(bounds)
});

/// A map from one block of the coordinates to the rest.
pub(super) const COUPLING: Key<Map> = Key::required(|d| {
    let rows = 1 + d.below(d.n.clamp(2, 7) - 1);
    Matrix(d.dense(rows, (d.n - rows).max(1)))
});
pub(super) const GRAM: Key<Map> = Key::required(|d| {
    let rows = 1 + d.below(d.n.min(6) + 2);
    let root = d.dense(rows, d.n);
    Matrix(root.adjoint().after(&root))
});
/// Orthogonal rows of one length. A rule's function then acts on one number for each.
pub(super) const FRAME: Key<Map> = Key::required(|d| {
    d.parts = vec![1 + d.below(d.n)];
    let any = d.dense(d.n, d.parts[0]);
    let rows = any.svd().map_or(any.clone(), |svd| Map::dense(svd.u.clone())).adjoint();
    Matrix(rows.scaled(d.positive()))
});
pub(super) const MATRIX: Key<Map> = Key::required(|d| {
    let rows = 1 + d.below(d.n.min(6) + 2);
    Matrix(d.dense(rows, d.n))
});

pub(super) const CORNERS: Key<Vec<[f64; 2]>> = Key::required(|d| {
    let rows = 1 + d.below(5);
    let mut corner = [0, 1].map(|_| d.scale * (d.signed() - 1.0));
    Matrix(Map::dense(linear::Matrix::from_fn(rows, 2, |_, j| {
        corner[j] += d.scale * d.pick(&[0.0, 0.5, 1.0]) * d.positive();
        corner[j]
    })))
});

pub(super) const OPERATOR: Key<Shared> = Key::required(|d| operand(d, |_| true));
pub(super) const FUNCTION: Key<Shared> =
    Key::required(|d| operand(d, |f| !f.structure().valueless));
pub(super) const SET: Key<Shared> = Key::required(|d| operand(d, |f| f.structure().is_indicator()));
pub(super) const EVEN: Key<Shared> = Key::required(|d| operand(d, |f| f.structure().is_even()));
pub(super) const EVEN_ON_A_LINE: Key<Shared> =
    Key::required(|d| Argument::Function(Box::new(d.operand(1, |f| f.structure().is_even()))));

pub(super) const SYMMETRIC: Key<Shared> = Key::required(|d| {
    d.parts = vec![d.n.isqrt()];
    operand(d, |f| f.structure().is_symmetric())
});
pub(super) const ABSOLUTE: Key<Shared> =
    Key::required(|d| operand(d, |f| f.structure().is_symmetric() && f.structure().is_even()));
pub(super) const PARTS: Key<Vec<Shared>> = Key::required(|d| {
    Argument::Functions(d.parts.clone().into_iter().map(|n| d.operand(n, |_| true)).collect())
});

fn operand(d: &mut Draw, fits: fn(&Shared) -> bool) -> Argument {
    Argument::Function(Box::new(d.operand(d.parts[0], fits)))
}

fn sign(d: &mut Draw) -> f64 {
    d.pick(&[-1.0, 1.0])
}

/// A bound on one side of the anchor: touching it, apart from it, or at infinity.
fn bound(d: &mut Draw, side: f64) -> Argument {
    let gaps = d.list(d.n, |d| side * d.scale * d.pick(&[0.0, 1.0, 1.0, FAR]) * d.positive());
    Vector(d.anchor.iter().zip(gaps).map(|(anchor, gap)| anchor + gap).collect())
}
