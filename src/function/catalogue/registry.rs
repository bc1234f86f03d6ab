//! One line for each entry. It gives the entry its name in instance files, its row in
//! `docs/functions.md`, and every law in `tests/catalogue`.

use super::key::convex;
use super::kinds::*;
use super::valueless::Valueless;
use super::{Entry, Family, Shared};
use crate::error::Result;
use crate::function::*;
use crate::operator::Rotation;
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

/// A line is `name(key: KIND = default, …) => constructor, "formula";`.
macro_rules! registry {
    ($($family:ident {
        $($name:ident($($key:ident: $kind:ident $(= $default:expr)?),*) => $new:expr, $formula:literal;)+
    })+) => {
        pub(super) static ENTRIES: &[Entry] = &[$($(Entry {
            family: Family::$family,
            name: unraw(stringify!($name)),
            formula: $formula,
            keys: &[$((stringify!($key), $kind$(.or($default))?.kind)),*],
            build: |_description| -> Result<Shared> {
                $(let $key = $kind$(.or($default))?.read(_description, stringify!($key))?;)*
                Ok(Arc::new($new))
            },
        }),+),+];
    };
}

/// `box` is a keyword, so it is registered as `r#box`.
const fn unraw(name: &str) -> &str {
    if let [b'r', b'#', ..] = name.as_bytes() { name.split_at(2).1 } else { name }
}

const FAR: f64 = f64::INFINITY;

registry! {
    Penalty {
        zero() => ZeroFunction, "0";
        l1(weight: SIZE = 1.0) => L1::new(weight)?, "weight · ‖x‖₁";
        l2(weight: SIZE = 1.0) => L2::new(weight)?, "weight · ‖x‖₂";
        linf(weight: SIZE = 1.0) => Linf::new(weight)?, "weight · ‖x‖∞";
        squared_l2(weight: RATIO = 1.0) => SquaredL2::new(weight)?, "weight/2 · ‖x‖²";
        l21(weight: SIZE = 1.0, group: GROUP) => L21::new(weight, group)?, "weight · the sum of the norms of consecutive groups of `group` entries";
        total_variation_1d(weight: SIZE = 1.0) => TotalVariation1d::new(weight)?, "weight · Σ abs(xᵢ₊₁ − xᵢ)";
        piecewise_linear(corners: CORNERS, left: END_SLOPE = 0.0, right: END_SLOPE = 0.0) => PiecewiseLinear::new(corners, left, right)?, "on each coordinate, the monotone graph through the `corners` [x, v], continued with the slopes `left` and `right` (`inf` is vertical)";
    }
    Loss {
        least_squares(matrix: MATRIX, target: TARGET, weight: RATIO = 1.0) => LeastSquares::on_coordinates(matrix, target, weight)?, "weight/2 · ‖matrix · x − target‖²";
        huber(weight: RATIO = 1.0, delta: POSITIVE_SIZE = 1.0) => Huber::new(weight, delta)?, "weight · Σ h(xᵢ), with h = x²/2 up to δ and δ (abs(x) − δ/2) beyond";
    }
    Set {
        r#box(lower: LOWER = -FAR, upper: UPPER = FAR) => BoxIndicator::new(lower, upper)?, "lower ≤ x ≤ upper";
        l1_ball(radius: SIZE = 1.0) => L1Ball::new(radius)?, "‖x‖₁ ≤ radius";
        l2_ball(radius: SIZE = 1.0) => L2Ball::new(radius)?, "‖x‖₂ ≤ radius";
        linf_ball(radius: SIZE = 1.0) => LinfBall::new(radius)?, "‖x‖∞ ≤ radius";
        simplex(radius: SIZE = 1.0) => Simplex::new(radius)?, "x ≥ 0, Σ xᵢ = radius";
        halfspace(normal: NORMAL, offset: SIGNED_SIZE = 0.0) => Halfspace::new(normal, offset)?, "⟨normal, x⟩ ≤ offset";
        slab(normal: NORMAL, lower: LOW, upper: HIGH) => Slab::new(normal, lower, upper)?, "lower ≤ ⟨normal, x⟩ ≤ upper";
        affine(matrix: MATRIX, target: IMAGE) => Affine::on_coordinates(matrix, target)?, "matrix · x = target";
    }
    Operator {
        rotation(angle: ANGLE = FRAC_PI_2, weight: RATIO = 1.0) => turning(Rotation::new(angle, weight)?), "weight · the rotation of each consecutive pair by `angle`, between −π/2 and π/2";
    }
    Rule {
        conjugate(of: FUNCTION) => Conjugate::new(convex(of, "inverse")?), "f*";
        inverse(of: OPERATOR) => Conjugate::new(of), "A⁻¹";
        scale(of: OPERATOR, factor: POSITIVE_RATIO) => Scaling::new(of, factor)?, "factor · f(x), or factor · A x";
        scale_epigraph(of: OPERATOR, factor: POSITIVE_RATIO) => Scaling::of_epigraph(of, factor)?, "factor · f(x / factor), or A(x / factor)";
        tilt(of: OPERATOR, slope: POINT, constant: AREA = 0.0) => Tilt::new(of, slope, constant)?, "f(x) + ⟨slope, x⟩ + constant, or A x + slope";
        translate(of: OPERATOR, by: POINT) => Translation::new(of, by)?, "f(x − by), or A(x − by)";
        precompose_scalar(of: OPERATOR, factor: SIGNED_RATIO) => Scaling::of_argument(of, factor)?, "f(factor · x), or factor · A(factor · x)";
        add_quadratic(of: OPERATOR, weight: RATIO = 1.0) => AddedQuadratic::new(of, weight)?, "f(x) + weight/2 · ‖x‖², or A + weight · I";
        moreau_envelope(of: FUNCTION, step: POSITIVE_RATIO = 1.0) => MoreauEnvelope::new(convex(of, "yosida")?, step)?, "the least f(u) + ‖u − x‖² / (2 step)";
        yosida(of: OPERATOR, step: POSITIVE_RATIO = 1.0) => MoreauEnvelope::new(of, step)?, "(A⁻¹ + step · I)⁻¹";
        squared_distance(of: SET, weight: POSITIVE_RATIO = 1.0) => MoreauEnvelope::squared_distance(of, weight)?, "weight/2 · the squared distance to a set";
        support(of: SET) => Conjugate::support(of)?, "the greatest ⟨x, u⟩ over u in a set";
        of_norm(of: EVEN_ON_A_LINE) => OfNorms::radial(of)?, "f(‖x‖₂), for an even f";
        of_group_norms(of: EVEN, group: GROUP) => OfNorms::new(of, group)?, "f of the norms of consecutive groups of `group` entries, for an f that ignores signs";
    }
}

fn turning(rotation: Rotation) -> Valueless<Rotation> {
    Valueless { operator: rotation, multiplier: Some(rotation.multiplier()) }
}
