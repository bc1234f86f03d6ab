//! The model in which vectors are numbers.
//!
//! The step is first run on sizes alone. That checks the shapes, decides admissibility and does
//! every factorisation, without calling an operator.

use super::{Entry, Model, Obstacle, Substitution, Symbol, Table, Value, assemble};
use crate::error::{Error, ErrorKind, Result, require};
use crate::linear::Map;
use crate::operator::implicit::InnerIteration;
use crate::operator::{Concrete, not_single_valued};
use crate::space::scratch::{self, Buffer};
use crate::space::{LinearSpace, slice};

/// Which inverse is meant: `(P + A)⁻¹`, `(P + A⁻¹)⁻¹` or `P⁻¹`.
#[derive(Clone, Copy, PartialEq)]
enum Beside {
    Operator(Symbol),
    Inverse(Symbol),
    Nothing,
}

enum Solver {
    Linear(Map),
    /// The diagonal of `P`, for an operator with a formula for diagonal steps.
    Diagonal(Vec<f64>),
    Inner(InnerIteration),
}

/// The values of the symbols, and a solver for each row that is more than a scalar resolvent.
pub(crate) struct Numbers {
    table: Table,
    solvers: Vec<(Beside, Entry<f64>, usize, Solver)>,
    epsilon: f64,
}

impl Numbers {
    /// Readies the step for blocks of these sizes, whose numbers have the roundoff `epsilon`.
    pub(crate) fn prepare(
        substitution: &Substitution<f64>,
        table: Table,
        sizes: &[usize],
        epsilon: f64,
    ) -> Result<Self, Obstacle> {
        let mut numbers = Self { table, solvers: Vec::new(), epsilon };
        let u: Vec<Size> = sizes.iter().copied().map(Size).collect();
        substitution.step(&mut Sizes(&mut numbers), &u, &mut u.clone())?;
        Ok(numbers)
    }

    fn operator(&self, symbol: Symbol) -> Result<&dyn Concrete> {
        match &self.table.values[symbol.index] {
            Value::Operator(operator) => Ok(operator.as_ref()),
            Value::Map(_) => Err(Error::invalid("a linear map stands for a monotone operator")),
        }
    }

    fn solver(&self, beside: Beside, p: &Entry<f64>, n: usize) -> Option<&Solver> {
        let found =
            self.solvers.iter().find(|known| (known.0, &known.1, known.2) == (beside, p, n));
        found.map(|known| &known.3)
    }

    fn add_solver(&mut self, beside: Beside, p: &Entry<f64>, n: usize) -> Result<Size> {
        let scalar = beside != Beside::Nothing && p.as_scalar().is_some_and(|p| p > 0.0);
        if let Beside::Operator(a) | Beside::Inverse(a) = beside {
            self.operator(a)?.accepts(n)?;
        }
        if !scalar && self.solver(beside, p, n).is_none() {
            let solver = self.choose_solver(beside, &assemble(p, &self.table, n)?)?;
            self.solvers.push((beside, p.clone(), n, solver));
        }
        Ok(Size(n))
    }

    fn choose_solver(&self, beside: Beside, p: &Map) -> Result<Solver> {
        let n = p.columns();
        require::size("the value of the linear part", p.rows(), n)?;
        let invert = |map: Map| {
            map.inverse().map_err(|error| match error.kind() {
                ErrorKind::Singular => Error::new(ErrorKind::NotAdmissible, "it is singular")
                    .with_remedy("make the diagonal of M positive definite there"),
                _ => error,
            })
        };
        let (operator, inverted) = match beside {
            Beside::Nothing => return invert(p.clone()).map(Solver::Linear),
            Beside::Operator(a) => (self.operator(a)?, false),
            Beside::Inverse(a) => (self.operator(a)?, true),
        };
        if let Some(a) = operator.linear() {
            // `(P + A⁻¹)⁻¹ = (I + A P)⁻¹ A`, which needs no inverse of `A`.
            return Ok(Solver::Linear(match inverted {
                false => invert(p.plus(a))?,
                true => invert(Map::scalar(n, 1.0).plus(&a.after(p)))?.after(a),
            }));
        }
        if let Some(d) = p.as_diagonal().filter(|d| d.iter().all(|&d| d > 0.0))
            && operator.resolve_diagonal(&d, &vec![0.0; n], &mut vec![0.0; n]).is_some()
        {
            return Ok(Solver::Diagonal(d));
        }
        let constants =
            if inverted { operator.constants().inverse() } else { operator.constants() };
        InnerIteration::new(p, constants.strong(), self.epsilon).map(Solver::Inner)
    }

    fn solve(&self, beside: Beside, p: &Entry<f64>, r: &[f64]) -> Result<Buffer> {
        let resolve = |t: f64, x: &[f64], out: &mut [f64]| match beside {
            Beside::Operator(a) => self.operator(a)?.resolve(t, x, out),
            Beside::Inverse(a) => self.operator(a)?.resolve_inverse(t, x, out),
            Beside::Nothing => Err(unprepared()),
        };
        let [mut x, mut out] = [(); 2].map(|()| scratch::zeros(r.len()));
        match (self.solver(beside, p, r.len()), beside) {
            (Some(Solver::Linear(map)), _) => map.apply(r, &mut out),
            (Some(Solver::Inner(inner)), _) => inner.solve(resolve, r, &mut out)?,
            (Some(Solver::Diagonal(d)), Beside::Operator(a)) => {
                let mut steps = scratch::zeros(r.len());
                slice::map_into(d, &mut steps, f64::recip);
                slice::zip_into(r, d, &mut x, |r, d| r / d);
                self.operator(a)?
                    .resolve_diagonal(&steps, &x, &mut out)
                    .ok_or_else(unprepared)??;
            }
            (Some(Solver::Diagonal(d)), Beside::Inverse(a)) => {
                // Proposition 3.1: `(D + A⁻¹)⁻¹ r = D⁻¹ (r − J_{DA} r)`.
                self.operator(a)?.resolve_diagonal(d, r, &mut x).ok_or_else(unprepared)??;
                (0..r.len()).for_each(|i| out[i] = (r[i] - x[i]) / d[i]);
            }
            _ => {
                let p = p.as_scalar().ok_or_else(unprepared)?;
                slice::map_into(r, &mut x, |r| r / p);
                resolve(1.0 / p, &x, &mut out)?;
            }
        }
        Ok(out)
    }
}

fn unprepared() -> Error {
    Error::new(ErrorKind::Shape, "the step was prepared for blocks of other sizes")
}

impl Model<f64> for &Numbers {
    type Vector = Buffer;

    fn apply(&mut self, symbol: Symbol, adjoint: bool, x: &Buffer) -> Result<Buffer> {
        match &self.table.values[symbol.index] {
            Value::Map(map) => Ok(map.image(adjoint, x)),
            Value::Operator(operator) => {
                let mut out = scratch::zeros(x.len());
                operator.evaluate(x, &mut out).map(|()| out)
            }
        }
    }

    fn solve_linear(&mut self, p: &Entry<f64>, r: &Buffer) -> Result<Buffer> {
        self.solve(Beside::Nothing, p, r)
    }

    fn resolve(&mut self, a: Symbol, p: &Entry<f64>, r: &Buffer) -> Result<Buffer> {
        self.solve(Beside::Operator(a), p, r)
    }

    fn resolve_inverse(&mut self, a: Symbol, p: &Entry<f64>, r: &Buffer) -> Option<Result<Buffer>> {
        Some(self.solve(Beside::Inverse(a), p, r))
    }
}

/// A vector of which only the size is known. A sum of unequal sizes is [`Size::CLASH`].
#[derive(Clone, Copy, PartialEq)]
struct Size(usize);

impl Size {
    const CLASH: Self = Self(usize::MAX);

    fn get(self) -> Result<usize> {
        if self != Self::CLASH {
            return Ok(self.0);
        }
        let cause = "vectors of different sizes are added in its row";
        Err(Error::new(ErrorKind::Shape, cause).with_remedy("make the sizes of the blocks agree"))
    }
}

impl LinearSpace for Size {
    type Coefficient = f64;

    fn add_scaled(&mut self, _: f64, x: &Self) {
        if self != x {
            *self = Self::CLASH;
        }
    }

    fn scale(&mut self, _: f64) {}
}

struct Sizes<'a>(&'a mut Numbers);

impl Model<f64> for Sizes<'_> {
    type Vector = Size;

    fn apply(&mut self, symbol: Symbol, adjoint: bool, x: &Size) -> Result<Size> {
        match &self.0.table.values[symbol.index] {
            Value::Map(map) => {
                let map = if adjoint { map.adjoint() } else { map.clone() };
                require::size("the argument of a linear map", x.get()?, map.columns())?;
                Ok(Size(map.rows()))
            }
            Value::Operator(a) if a.is_single_valued() => a.accepts(x.get()?).map(|()| *x),
            Value::Operator(_) => Err(not_single_valued()),
        }
    }

    fn solve_linear(&mut self, p: &Entry<f64>, r: &Size) -> Result<Size> {
        self.0.add_solver(Beside::Nothing, p, r.get()?)
    }

    fn resolve(&mut self, a: Symbol, p: &Entry<f64>, r: &Size) -> Result<Size> {
        self.0.add_solver(Beside::Operator(a), p, r.get()?)
    }

    fn resolve_inverse(&mut self, a: Symbol, p: &Entry<f64>, r: &Size) -> Option<Result<Size>> {
        Some(r.get().and_then(|n| self.0.add_solver(Beside::Inverse(a), p, n)))
    }

    fn solved(&mut self, _: usize, block: Size) -> Result<Size> {
        block.get().map(Size)
    }
}
