//! A class of operators in numbers: the slopes that its members can have.

use super::combination::{Probes, sum};
use crate::operator::block::Kind;
use crate::scheme::Bounds;
use num_complex::Complex64;
use rand_mt::Mt64;
use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    pub kind: Kind,
    /// `μ`, or 0.
    pub strong: f64,
    /// `L`, or `∞` where there is none or cocoercivity implies it.
    pub lipschitz: f64,
    /// `β`, or 0.
    pub cocoercive: f64,
}

/// Uniform on `[0, 1)`.
pub(super) fn uniform(random: &mut Mt64) -> f64 {
    (random.next_u64() >> 11) as f64 / (1u64 << 53) as f64
}

impl Class {
    pub(super) fn new(kind: Kind, bounds: &Bounds<f64>) -> Self {
        let cocoercive = bounds.cocoercive.unwrap_or(0.0).abs();
        let binding = |upper: &f64| sum(upper * cocoercive, -1.0) < 0.0;
        let lipschitz = bounds.upper.filter(binding).unwrap_or(f64::INFINITY);
        Self { kind, strong: bounds.lower.unwrap_or(0.0), lipschitz, cocoercive }
    }

    /// The least and the greatest `c` for which `c I` is a member.
    pub(super) fn interval(&self) -> (f64, f64) {
        let high = self.lipschitz.min(1.0 / self.cocoercive);
        (if self.kind == Kind::Linear { -high } else { self.strong }, high)
    }

    /// Whether the constants leave one slope only, as `μ = L` does.
    pub(super) fn is_rigid(&self) -> bool {
        let (low, high) = self.interval();
        high.is_finite() && sum(high, -low) <= 0.0
    }

    /// Whether cocoercivity implies the monotonicity that the class asks for.
    pub(super) fn is_only_cocoercive(&self) -> bool {
        self.strong == 0.0 && self.cocoercive > 0.0
    }

    /// Whether any pairs that meet the conditions lie on the graph of a member, however many.
    ///
    /// One inequality of a monotone class extends by the theorem of Kirszbraun, and two need not.
    /// Without a bound, the conditions of a linear map also admit the limits of members.
    pub(super) fn interpolates(&self, pairs: usize) -> bool {
        let bounded = self.interval().1.is_finite();
        match self.kind {
            _ if self.is_rigid() => true,
            Kind::Convex => true,
            Kind::Monotone if pairs <= 2 || !bounded => true,
            Kind::Monotone => self.strong == 0.0 && self.lipschitz.is_infinite(),
            Kind::Linear | Kind::Spd => bounded || pairs == 0,
        }
    }

    /// Members that multiply by a number, many of them extreme. Those near `scale` matter most.
    pub(super) fn slopes(&self, scale: f64, random: &mut Mt64) -> Probes {
        let (low, high) = self.interval();
        std::array::from_fn(|probe| {
            let [turn, angle, choice, share] = [(); 4].map(|()| uniform(random));
            if probe == 0 && (self.kind != Kind::Spd || low > 0.0) {
                return low.max(0.0).into();
            }
            if self.kind.is_linear() {
                let (least, most) = match self.kind {
                    _ if high.is_infinite() => (0.5 * scale, 2.0 * scale),
                    Kind::Spd => (low, high),
                    _ => (0.1 * high, high),
                };
                let share = if choice < 0.5 { share.round() } else { share };
                let sign = if self.kind == Kind::Linear && turn < 0.5 { -1.0 } else { 1.0 };
                return (sign * least.powf(1.0 - share) * most.powf(share)).into();
            }
            let angle = match turn {
                _ if self.kind == Kind::Convex => 0.0,
                ..0.3 => 0.0,
                ..0.7 => FRAC_PI_2.copysign(angle - 0.5),
                _ => FRAC_PI_2 * (2.0 * angle - 1.0),
            };
            let room = self.room(angle);
            let length = match choice {
                ..0.15 => 0.0,
                ..0.35 => 1e6 * scale,
                _ => scale.min(room) * 10f64.powf(2.5 * share - 1.5),
            };
            low + Complex64::from_polar(length.min(room), angle)
        })
    }

    /// How far a slope can move from `μ` in this direction of the right half-plane.
    pub(super) fn room(&self, angle: f64) -> f64 {
        let within = |centre: f64, radius: f64| {
            let (offset, (sin, cos)) = ((self.strong - centre) / radius, angle.sin_cos());
            let room = radius * ((1.0 - (offset * sin).powi(2)).sqrt() - offset * cos);
            if radius.is_finite() { room.max(0.0) } else { f64::INFINITY }
        };
        within(0.0, self.lipschitz).min(within(0.5 / self.cocoercive, 0.5 / self.cocoercive))
    }
}
