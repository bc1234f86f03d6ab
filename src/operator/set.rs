//! The closed convex sets that `T u` usually is.

use crate::space::slice;

/// A closed convex set, in [coordinates](crate::space::Hilbert::coordinates).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Set {
    /// `∅`: the point is outside the operator's domain.
    Empty,
    /// One point.
    Point(Vec<f64>),
    /// A product of intervals. With bounds of 0 and ±∞ it is a cone.
    Box {
        /// The lower ends, which may be −∞.
        lower: Vec<f64>,
        /// The upper ends, which may be +∞.
        upper: Vec<f64>,
    },
    /// A Euclidean ball.
    Ball {
        /// Its centre.
        center: Vec<f64>,
        /// Its radius.
        radius: f64,
    },
    /// The cone `{apex + s · direction : s ≥ 0}`.
    Ray {
        /// Where it starts.
        apex: Vec<f64>,
        /// Where it points.
        direction: Vec<f64>,
    },
}

fn along(from: &[f64], s: f64, direction: &[f64]) -> Vec<f64> {
    let mut out = from.to_vec();
    slice::add_scaled(s, direction, &mut out);
    out
}

impl Set {
    /// The nearest point of the set, unless it is empty.
    pub fn project(&self, v: &[f64]) -> Option<Vec<f64>> {
        Some(match self {
            Self::Empty => return None,
            Self::Point(point) => point.clone(),
            Self::Box { lower, upper } => (v.iter().zip(lower.iter().zip(upper)))
                .map(|(&v, (&lower, &upper))| slice::min(slice::max(v, lower), upper))
                .collect(),
            Self::Ball { center, radius } => match slice::distance(v, center) {
                far if far <= *radius => v.to_vec(),
                far => along(center, radius / far, &along(v, -1.0, center)),
            },
            Self::Ray { apex, direction } => match slice::norm(direction) {
                0.0 => apex.clone(),
                length => {
                    let s = slice::dot(&along(v, -1.0, apex), direction) / length / length;
                    along(apex, slice::max(s, 0.0), direction)
                }
            },
        })
    }

    /// The distance from `v` to the set, which is +∞ for the empty one.
    pub fn distance(&self, v: &[f64]) -> f64 {
        self.project(v).map_or(f64::INFINITY, |nearest| slice::distance(v, &nearest))
    }

    /// `c · self + offset`, for `c > 0`. An empty `offset` is 0.
    pub(crate) fn affine(self, c: f64, offset: &[f64]) -> Self {
        let moved = |mut point: Vec<f64>| {
            slice::scale(c, &mut point);
            point.iter_mut().zip(offset).for_each(|(entry, offset)| *entry += offset);
            point
        };
        match self {
            Self::Empty => Self::Empty,
            Self::Point(point) => Self::Point(moved(point)),
            Self::Box { lower, upper } => Self::Box { lower: moved(lower), upper: moved(upper) },
            Self::Ball { center, radius } => {
                Self::Ball { center: moved(center), radius: c * radius }
            }
            Self::Ray { apex, direction } => Self::Ray { apex: moved(apex), direction },
        }
    }

    /// The Minkowski sum, where it is again one of these sets.
    pub(crate) fn plus(self, other: Self) -> Option<Self> {
        Some(match (self, other) {
            (Self::Empty, _) | (_, Self::Empty) => Self::Empty,
            (Self::Point(point), set) | (set, Self::Point(point)) => set.affine(1.0, &point),
            (Self::Box { lower, upper }, Self::Box { lower: low, upper: high }) => {
                Self::Box { lower: along(&lower, 1.0, &low), upper: along(&upper, 1.0, &high) }
            }
            (Self::Ball { center, radius }, Self::Ball { center: c, radius: r }) => {
                Self::Ball { center: along(&center, 1.0, &c), radius: radius + r }
            }
            _ => return None,
        })
    }
}
