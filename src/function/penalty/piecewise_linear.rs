//! The function whose slope is a monotone piecewise linear graph.

use crate::error::{Error, ErrorKind, Result, require};
use crate::function::Structure;
use crate::function::rounding::{clamp, on_interval};
use crate::function::separable::{Separable, separable};

/// A maximal monotone graph in the plane, given by its corners, acting on each coordinate.
///
/// Every such graph is the subdifferential of a piecewise quadratic function. This is the one that
/// is 0 at the first corner.
///
/// ```
/// use fejer::function::{Function, PiecewiseLinear};
///
/// // The sign: flat, then straight up from (0, −1) to (0, 1), then flat.
/// let sign = PiecewiseLinear::new([[0.0, -1.0], [0.0, 1.0]], 0.0, 0.0)?;
/// assert_eq!(sign.value(&[-2.0, 3.0]), 5.0);
/// # Ok::<(), fejer::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PiecewiseLinear {
    graph: Polyline,
    inverse: Polyline,
}

#[derive(Clone, Debug)]
struct Polyline {
    corners: Vec<[f64; 2]>,
    /// The slope before each corner, and after the last.
    slopes: Vec<f64>,
    /// The function's value at each corner.
    areas: Vec<f64>,
}

impl PiecewiseLinear {
    /// The corners are pairs `[x, v]`, with neither number ever falling. Rays with the slopes `left`
    /// and `right` continue the two ends: 0 is horizontal, and +∞ is vertical.
    pub fn new(corners: impl Into<Vec<[f64; 2]>>, left: f64, right: f64) -> Result<Self> {
        let mut corners: Vec<[f64; 2]> = corners.into();
        require::finite("the corners", corners.as_flattened())?;
        for (name, slope) in [("the slope `left`", left), ("the slope `right`", right)] {
            require::in_range(name, slope, slope >= 0.0, "a number of at least 0, or inf")?;
        }
        if let Some(at) = corners.windows(2).position(|c| c[1][0] < c[0][0] || c[1][1] < c[0][1]) {
            let cause = format!("corner {} is to the left of or below the one before it", at + 2);
            let remedy = "list the corners [x, v] so that neither x nor v ever falls";
            return Err(Error::new(ErrorKind::NotMonotone, cause).with_remedy(remedy));
        }
        corners.dedup();
        let Some(&[x, v]) = corners.first() else {
            return Err(Error::invalid("the graph has no corner").with_remedy("give at least one"));
        };
        let (left, right) = (left.abs(), right.abs());
        let mirrored = corners.iter().map(|&[x, v]| [v, x]).collect();
        let inverse = Polyline::new(mirrored, 1.0 / left, 1.0 / right, x * v);
        Ok(Self { graph: Polyline::new(corners, left, right, 0.0), inverse })
    }
}

impl Polyline {
    fn new(corners: Vec<[f64; 2]>, left: f64, right: f64, mut area: f64) -> Self {
        let (mut slopes, mut areas) = (vec![left], vec![area]);
        for (&[x, v], &[next_x, next_v]) in corners.iter().zip(&corners[1..]) {
            slopes.push(((next_v - v) / (next_x - x)).abs());
            area += 0.5 * (v + next_v) * (next_x - x);
            areas.push(area);
        }
        slopes.push(right);
        Self { corners, slopes, areas }
    }

    /// The height at `x` of the piece that has `before` corners to its left.
    fn height(&self, before: usize, x: f64) -> f64 {
        let ([from, v], slope) = (self.corners[before.saturating_sub(1)], self.slopes[before]);
        if x == from || slope == 0.0 { v } else { v + slope * (x - from) }
    }

    fn image(&self, x: f64) -> [f64; 2] {
        let below = self.corners.partition_point(|corner| corner[0] < x);
        let through = self.corners.partition_point(|corner| corner[0] <= x);
        if below == through {
            return [self.height(below, x); 2];
        }
        let end = |piece: usize, corner: usize, far: f64| match self.slopes[piece] {
            f64::INFINITY if piece == 0 || piece == self.corners.len() => far,
            _ => self.corners[corner][1],
        };
        [end(below, below, f64::NEG_INFINITY), end(through, through - 1, f64::INFINITY)]
    }

    fn area(&self, x: f64) -> f64 {
        let n = self.corners.len();
        let end = |piece: usize, corner: usize, far: f64| match self.slopes[piece] {
            f64::INFINITY => self.corners[corner][0],
            _ => far,
        };
        on_interval(x, [end(0, 0, f64::NEG_INFINITY), end(n, n - 1, f64::INFINITY)], |x| {
            let before = self.corners.partition_point(|corner| corner[0] <= x);
            let [from, v] = self.corners[before.saturating_sub(1)];
            self.areas[before.saturating_sub(1)] + 0.5 * (v + self.height(before, x)) * (x - from)
        })
    }

    fn resolve(&self, t: f64, z: f64) -> f64 {
        let before = self.corners.partition_point(|[x, v]| x + t * v <= z);
        let [x, v] = self.corners[before.saturating_sub(1)];
        let u = x + (z - x - t * v) / (1.0 + t * self.slopes[before]);
        let next = self.corners.get(before).map_or(f64::INFINITY, |corner| corner[0]);
        clamp(u, if before == 0 { f64::NEG_INFINITY } else { x }, next)
    }
}

impl Separable for PiecewiseLinear {
    fn term(&self, _: usize, x: f64) -> f64 {
        self.graph.area(x)
    }

    fn step(&self, _: usize, t: f64, x: f64) -> f64 {
        self.graph.resolve(t, x)
    }

    fn slopes(&self, _: usize, x: f64) -> [f64; 2] {
        self.graph.image(x)
    }

    fn conjugate_term(&self, _: usize, y: f64) -> f64 {
        self.inverse.area(y)
    }

    fn conjugate_step(&self, _: usize, t: f64, y: f64) -> f64 {
        self.inverse.resolve(t, y)
    }

    fn curvature(&self) -> [f64; 2] {
        let slopes = || self.graph.slopes.iter().copied();
        [slopes().fold(f64::INFINITY, f64::min), slopes().fold(0.0, f64::max)]
    }

    fn claims(&self) -> Structure {
        Structure::SYMMETRIC
    }
}

separable!(PiecewiseLinear);
