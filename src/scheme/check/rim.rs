//! Draws on the rims of the classes in two dimensions, where the worst case of a step lies.
//!
//! The step is a Möbius function of each complex member, so its extremes are on the boundaries of
//! their regions, though seldom at the corners. A symmetric member reaches its rim with both
//! extreme eigenvalues, at some angle.

use super::draw::{Draw, Family, gene};
use super::member::{Class, Member, Shape};
use super::sites;
use crate::operator::block::Kind;
use proptest::collection::vec;
use proptest::prelude::*;
use std::f64::consts::PI;

fn on_rim(class: &Class, bits: u32) -> Member {
    let ((choice, x), sign) = (gene(bits), if bits & 16 == 0 { 1.0 } else { -1.0 });
    let mut member = Member::scalar(class.high);
    match class.kind {
        _ if choice == 0 => member = Member::scalar(class.low),
        _ if choice == 1 => {}
        Kind::Monotone if choice < 5 && class.high.is_finite() => member.turns = [sign * x; 2],
        Kind::Monotone => {
            // Evenly along the rim as the resolvent sees it. The modulus is flat at both ends.
            let unit = class.role.unit + class.low;
            let [from, to] = [class.low, class.high].map(|size| (size / unit).atan());
            let angle = from + (to - from) * (0.5 - 0.5 * (PI * x).cos());
            member = Member { turns: [sign; 2], ..Member::scalar(class.clamp(unit * angle.tan())) };
        }
        Kind::Linear => {
            member.sizes[1] *= [1.0, sign, sign, 0.0][choice as usize % 4];
            member.angles[0] = 2.0 * x - 1.0;
        }
        Kind::Convex | Kind::Spd => (member.sizes[1], member.angles[0]) = (class.low, x),
    }
    member
}

/// A member with both extreme slopes, and offsets that send each of its sites to a slope of its own.
fn bent(class: &Class, bits: u32) -> Member {
    let offset = |shift: u32| f64::from((bits >> shift) & 255) / 64.0 - 2.5;
    let (sizes, angles) =
        ([class.low, class.high, class.low, class.high], [8, 16, 8, 16].map(offset));
    Member { sizes, angles, shape: Shape::Shifted, ..Member::scalar(0.0) }
}

impl Family<'_> {
    pub(super) fn rim(&self) -> impl Strategy<Value = Draw> {
        let repeated = sites::repeated(self.steps[0]);
        let complex = self.classes.iter().all(|class| class.kind == Kind::Monotone);
        let genes = vec(any::<u32>().no_shrink(), self.classes.len());
        (0..self.telling, genes, any::<u64>().no_shrink()).prop_map(move |(step, genes, seed)| {
            let member = |(i, class): (usize, &Class)| match repeated[i] && seed % 2 == 0 {
                true => bent(class, genes[i]),
                false => on_rim(class, genes[i]),
            };
            let members = self.classes.iter().enumerate().map(member).collect();
            let complex = complex && !repeated.contains(&true);
            Draw { step, complex, seed, ..self.of_numbers(members, true) }
        })
    }
}
