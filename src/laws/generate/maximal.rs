//! Maximal monotone operators, nonlinear and set-valued ones too, and problems with a planted zero.

use super::specimen::{Specimen, Together, arbitrary, skipping};
use super::{Matrix, Monotone};
use crate::error::Result;
use crate::function::{BoxIndicator, Function, L1, L2, SquaredL2};
use crate::laws::shrink::plainer;
use crate::laws::source::Source;
use crate::operator::{self, Constants, Graph, LinearOperator, Operator, Resolvent};
use crate::space::{Hilbert, Vector, slice};
use std::fmt;
use std::sync::Arc;

/// The simplest comes first.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Identity,
    Linear,
    PointCone,
    OrthantCone,
    BoxCone,
    L1,
    L2,
    BallCone,
    Clamp,
}

const SHAPES: [Shape; 9] = {
    use Shape::*;
    [Identity, Linear, PointCone, OrthantCone, BoxCone, L1, L2, BallCone, Clamp]
};

/// The numbers that fix an operator `u ↦ T(u − center) + offset`.
#[derive(Clone)]
struct Recipe {
    shape: Shape,
    weight: f64,
    matrix: Matrix<Monotone>,
    /// `x`, `y` and `z`. The graph of `T` is moved until its pair `(J z, z − J z)` is at `(x, y)`.
    points: [Vec<f64>; 3],
}

type Shared = Arc<dyn Resolvent<Vector>>;

impl Recipe {
    /// `u ↦ T(u − center) + offset`.
    fn operator(&self, [center, offset]: [Vector; 2]) -> Result<Shared> {
        macro_rules! moved {
            ($operator:expr) => {
                Arc::new($operator.translated(center, offset)?)
            };
        }
        let w = self.weight.abs();
        let cone =
            |lower, upper| BoxIndicator::new([lower], [upper]).map(Function::subdifferential);
        Ok(match self.shape {
            Shape::Identity => moved!(SquaredL2::new(w)?.subdifferential()),
            Shape::Linear => moved!(LinearOperator::assume_monotone(self.matrix.map())?),
            Shape::PointCone => moved!(cone(0.0, 0.0)?),
            Shape::OrthantCone => moved!(cone(0.0, f64::INFINITY)?),
            Shape::BoxCone => moved!(cone(-w, w)?),
            Shape::L1 => moved!(L1::new(w)?.subdifferential()),
            Shape::L2 => moved!(L2::new(w)?.subdifferential()),
            Shape::BallCone => moved!(L2::new(w)?.subdifferential().inverse()),
            Shape::Clamp => moved!(Clamp(w)),
        })
    }

    fn build(self) -> Result<Maximal> {
        let [x, y, z] = self.points.clone().map(Vector::new);
        // For a large matrix only the origin is on the graph beyond doubt of rounding.
        let z = if self.shape == Shape::Linear { z.origin() } else { z };
        let mut p = z.clone();
        self.operator([z.origin(), z.origin()])?.resolve(&1.0, &z, &mut p)?;
        let shifts = [x.minus(&p), y.minus(&z.minus(&p))];
        Ok(Maximal { operator: self.operator(shifts.clone())?, shifts, recipe: self })
    }

    fn built(self) -> Maximal {
        self.build().expect("a recipe has finite numbers, and lists of one length")
    }
}

/// The projection onto `[−w, w]ⁿ`, which meets its constants `L = β = 1` with equality.
struct Clamp(f64);

impl Operator for Clamp {
    fn constants(&self) -> Constants {
        Constants::of_gradient(0.0, 1.0)
    }
}

impl operator::Monotone for Clamp {}
impl operator::MaximalMonotone for Clamp {}

impl Graph<Vector> for Clamp {
    fn distance(&self, u: &Vector, v: &Vector) -> f64 {
        v.minus(&u.iter().map(|u| u.clamp(-self.0, self.0)).collect()).norm()
    }
}

impl Resolvent<Vector> for Clamp {
    fn resolve(&self, &t: &f64, x: &Vector, out: &mut Vector) -> Result<()> {
        slice::map_into(x, out, |x| x - t * (x / (1.0 + t)).clamp(-self.0, self.0));
        Ok(())
    }
}

/// A maximal monotone operator on `ℝⁿ`, with a resolvent for scalar steps.
///
/// It is a multiple of the identity, a monotone matrix, the normal cone of a point, an orthant, a box
/// or a ball, the subdifferential of a norm, or a projection. Its graph is usually moved off the
/// origin, by up to about 1000. It may be zero.
#[derive(Clone)]
pub struct Maximal {
    recipe: Recipe,
    shifts: [Vector; 2],
    operator: Shared,
}

impl Maximal {
    /// The origin of its space.
    pub fn space(&self) -> Vector {
        self.shifts[0].origin()
    }

    /// A pair `(x, y)` with `y ∈ T x`, often at a kink.
    pub fn known_pair(&self) -> (Vector, Vector) {
        let [x, y, _] = self.recipe.points.clone().map(Vector::new);
        (x, y)
    }
}

impl Specimen for Maximal {
    fn draw(source: &mut Source, n: usize) -> Self {
        let shape = if source.below(4) == 0 { Shape::Linear } else { source.pick(&SHAPES) };
        let weight = if source.below(8) == 0 { 0.0 } else { source.scale() };
        let points = [(); 3].map(|()| {
            let size = source.pick(&[0.0, 1.0, 1.0, 1.0, 1e-3, 1e2]);
            source.numbers(n).iter().map(|x| size * x + 0.0).collect()
        });
        Recipe { shape, weight, matrix: Matrix::draw(source, n), points }.built()
    }

    fn size(&self) -> usize {
        self.recipe.matrix.size()
    }

    fn without(&self, i: usize) -> Self {
        let Recipe { matrix, points, .. } = &self.recipe;
        let points = points.each_ref().map(|point| skipping(point, i));
        Recipe { matrix: matrix.without(i), points, ..self.recipe }.built()
    }

    fn plainer(&self) -> Vec<Self> {
        let own = || self.recipe.clone();
        let shapes = SHAPES.into_iter().take_while(|&shape| shape != self.recipe.shape);
        let mut recipes: Vec<_> = shapes.map(|shape| Recipe { shape, ..own() }).collect();
        for (at, point) in self.recipe.points.iter().enumerate() {
            recipes.extend(plainer(point).into_iter().map(|point| {
                let mut recipe = own();
                recipe.points[at] = point;
                recipe
            }));
        }
        recipes.extend(plainer(&[own().weight]).iter().map(|w| Recipe { weight: w[0], ..own() }));
        recipes.extend(own().matrix.plainer().into_iter().map(|matrix| Recipe { matrix, ..own() }));
        recipes.into_iter().map(Recipe::built).collect()
    }
}

arbitrary!([] Maximal);

impl Operator for Maximal {
    fn constants(&self) -> Constants {
        self.operator.constants()
    }
}

impl operator::Monotone for Maximal {}
impl operator::MaximalMonotone for Maximal {}

impl Graph<Vector> for Maximal {
    fn distance(&self, u: &Vector, v: &Vector) -> f64 {
        self.operator.distance(u, v)
    }

    fn accepts(&self, u: &Vector) -> Result<()> {
        self.operator.accepts(u)
    }
}

impl Resolvent<Vector> for Maximal {
    fn resolve(&self, t: &f64, x: &Vector, out: &mut Vector) -> Result<()> {
        self.operator.resolve(t, x, out)
    }

    fn resolve_inverse(&self, t: &f64, x: &Vector, out: &mut Vector) -> Result<()> {
        self.operator.resolve_inverse(t, x, out)
    }
}

impl fmt::Debug for Maximal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([center, offset], w) = (&self.shifts, self.recipe.weight.abs());
        let name = match self.recipe.shape {
            Shape::Identity => format!("{w:?} I"),
            Shape::Linear => format!("{:?}", self.recipe.matrix),
            Shape::PointCone => "the normal cone of {0}".to_owned(),
            Shape::OrthantCone => "the normal cone of [0, ∞)ⁿ".to_owned(),
            Shape::BoxCone => format!("the normal cone of [−{w:?}, {w:?}]ⁿ"),
            Shape::L1 => format!("∂({w:?} ‖·‖₁)"),
            Shape::L2 => format!("∂({w:?} ‖·‖₂)"),
            Shape::BallCone => format!("the normal cone of the ball of radius {w:?}"),
            Shape::Clamp => format!("the projection onto [−{w:?}, {w:?}]ⁿ"),
        };
        write!(f, "u ↦ T(u − {center:?}) + {offset:?} with T = {name}")
    }
}

/// The problem `0 ∈ A x + B x` for two [`Maximal`] operators, with a planted zero.
/// It may have other zeros too.
#[derive(Clone)]
pub struct Inclusion(Together<Maximal, Maximal>);

impl Inclusion {
    /// `A`.
    pub fn a(&self) -> Maximal {
        self.0.0.clone()
    }

    /// `B`.
    pub fn b(&self) -> Maximal {
        let ((x, y), mut recipe) = (self.zero(), self.0.1.recipe.clone());
        (recipe.points[0], recipe.points[1]) = (x.into_vec(), y.into_vec());
        recipe.built()
    }

    /// A pair `(x, y)` with `y ∈ B x` and `−y ∈ A x`, which is a zero of `[[A, I], [−I, B⁻¹]]`.
    pub fn zero(&self) -> (Vector, Vector) {
        let (x, y) = self.0.0.known_pair();
        (x, y.origin().minus(&y))
    }
}

impl Specimen for Inclusion {
    fn draw(source: &mut Source, n: usize) -> Self {
        Self(Specimen::draw(source, n))
    }

    fn size(&self) -> usize {
        self.0.size()
    }

    fn without(&self, i: usize) -> Self {
        Self(self.0.without(i))
    }

    fn plainer(&self) -> Vec<Self> {
        self.0.plainer().into_iter().map(Self).collect()
    }
}

arbitrary!([] Inclusion);

impl fmt::Debug for Inclusion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "A: {:?}; B: {:?}; zero: {:?}", self.a(), self.b(), self.zero())
    }
}
