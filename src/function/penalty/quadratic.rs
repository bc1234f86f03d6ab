//! `f(x) = ½ ⟨Q x, x⟩ + ⟨slope, x⟩`.

use crate::error::{Error, ErrorKind, Result, require};
use crate::function::forward::forward;
use crate::function::{DiagonalProx, LeastSquares, Smooth, Tilt};
use crate::linear::{LinearMap, Map, QuadraticForm, require_symmetric};
use crate::space::Hilbert;

/// `½ ⟨Q x, x⟩ + ⟨slope, x⟩`, for a symmetric positive semidefinite `Q`.
#[derive(Clone, Debug)]
pub struct Quadratic(Tilt<LeastSquares>);

impl Quadratic {
    /// Checks `Q`. If it is not semidefinite, the error has an `x` with `⟨Q x, x⟩ < 0`.
    pub fn new<X: Hilbert>(q: &LinearMap<X>, slope: &X) -> Result<Self> {
        Self::on_coordinates(q.map(), slope.coordinates(), X::EPSILON)
    }

    pub(crate) fn on_coordinates(q: &Map, slope: Vec<f64>, epsilon: f64) -> Result<Self> {
        require::size("a row of the square matrix", q.columns(), q.rows())?;
        let q = q.to_dense()?;
        require_symmetric(q.as_ref(), 1.0, epsilon)?;
        let form = QuadraticForm::new(q.as_ref(), epsilon)?;
        if let Some(x) = form.negative_direction() {
            let error = Error::new(ErrorKind::NotPositive, "the quadratic is not convex");
            return Err(error.with_remedy("give a positive semidefinite matrix").with_witness(x));
        }
        // A root with no rows would not pass NaN on.
        let root = match form.rank() {
            0 => Map::zero(1, q.ncols()).to_dense()?,
            _ => form.factor().transpose().to_owned(),
        };
        let target = vec![0.0; root.nrows()];
        let square = LeastSquares::on_coordinates(Map::dense(root), target, 1.0)?;
        Tilt::new(square, slope, 0.0).map(Self)
    }
}

forward!(Quadratic);

impl DiagonalProx for Quadratic {}
impl Smooth for Quadratic {}
