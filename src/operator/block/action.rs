//! Applying and inverting one entry, in terms of the few things that a model of vectors provides.

use super::{Coefficient, Entry, Factor, Symbol};
use crate::error::{Error, ErrorKind, Result};
use crate::space::LinearSpace;

/// A meaning for vectors and operators: numbers, symbolic expressions, or unknowns of a Gram matrix.
pub(crate) trait Model<C> {
    type Vector: LinearSpace<Coefficient = C>;

    /// `K x` or `K* x` for a linear symbol, and the one value `A x` for another.
    fn apply(&mut self, symbol: Symbol, adjoint: bool, x: &Self::Vector) -> Result<Self::Vector>;

    /// `P⁻¹ r`, for a linear `P` that is not a scalar.
    fn solve_linear(&mut self, p: &Entry<C>, r: &Self::Vector) -> Result<Self::Vector>;

    /// `(P + A)⁻¹ r` for a linear `P`, which is `J_{P⁻¹A}(P⁻¹ r)` where `P` is invertible.
    fn resolve(&mut self, a: Symbol, p: &Entry<C>, r: &Self::Vector) -> Result<Self::Vector>;

    /// `(P + A⁻¹)⁻¹ r` for `P ≠ 0`. `None` leaves it to the generalized Moreau decomposition.
    fn resolve_inverse(
        &mut self,
        _a: Symbol,
        _p: &Entry<C>,
        _r: &Self::Vector,
    ) -> Option<Result<Self::Vector>> {
        None
    }

    /// Sees each block of `u⁺` as it is found, and returns what the later rows use for it.
    fn solved(&mut self, _row: usize, block: Self::Vector) -> Result<Self::Vector> {
        Ok(block)
    }
}

/// A single-valued map, with all the algebra of entries done beforehand.
#[derive(Clone, Debug)]
pub(super) enum Action<C> {
    /// `Σ c · (the actions in turn)`, with at least one term.
    Sum(Vec<(C, Vec<Action<C>>)>),
    Apply(Symbol, bool),
    SolveLinear(Entry<C>),
    Resolve(Symbol, Entry<C>),
    /// `(P + E⁻¹)⁻¹`.
    Moreau(Box<Moreau<C>>),
    /// `c ·` the argument, and then the action.
    Prescaled(C, Box<Action<C>>),
}

/// Proposition 3.1 with `Σ = P⁻¹`: for `s = P⁻¹ r`, `(P + E⁻¹)⁻¹ r = s − P⁻¹ (P⁻¹ + E)⁻¹ s`.
#[derive(Clone, Debug)]
pub(super) struct Moreau<C> {
    /// `E`, if it is one operator.
    symbol: Option<Symbol>,
    p: Entry<C>,
    p_inverse: Action<C>,
    inner: Action<C>,
}

fn zero_diagonal() -> Error {
    Error::new(ErrorKind::NotAdmissible, "it is zero, so it determines nothing")
        .with_remedy("give M a positive entry there")
}

impl<C: Coefficient> Action<C> {
    /// `x ↦ E x`, for `E ≠ 0`.
    pub(super) fn applying(entry: &Entry<C>) -> Result<Self> {
        let factor = |factor: &Factor<C>| match factor {
            Factor::Symbol(symbol) => Ok(Self::Apply(*symbol, false)),
            Factor::Adjoint(symbol) => Ok(Self::Apply(*symbol, true)),
            Factor::Inverse(entry) => Self::solving(entry),
            Factor::Group(entry) => Self::applying(entry),
        };
        let terms = entry.terms().iter().map(|term| {
            Ok((
                term.coefficient.clone(),
                term.word.iter().rev().map(factor).collect::<Result<_>>()?,
            ))
        });
        terms.collect::<Result<_>>().map(Self::Sum)
    }

    /// `r ↦ E⁻¹ r`.
    pub(super) fn solving(entry: &Entry<C>) -> Result<Self> {
        if let Some(c) = entry.as_scalar() {
            return Ok(Self::Sum(vec![(c.reciprocal().ok_or_else(zero_diagonal)?, Vec::new())]));
        }
        let (p, nonlinear) = entry.split();
        // `P + c N = c (P/c + N)`. A linear entry that is one multiple is treated alike.
        let (p, last) =
            if nonlinear.is_zero() { (Entry::zero(), &p) } else { (p.clone(), &nonlinear) };
        let Some((c, factor)) = last.as_multiple() else {
            return if nonlinear.is_zero() {
                Ok(Self::SolveLinear(entry.clone()))
            } else {
                Err(no_resolvent())
            };
        };
        let reciprocal = c.reciprocal().ok_or_else(zero_diagonal)?;
        let p = p.scaled(&reciprocal);
        let action = match factor {
            Factor::Inverse(inner) => match p.inverse() {
                None => Self::applying(inner)?,
                Some(sigma) => Self::Moreau(Box::new(Moreau {
                    symbol: match inner.as_factor() {
                        Some(Factor::Symbol(symbol)) => Some(*symbol),
                        _ => None,
                    },
                    p_inverse: Self::solving(&p)?,
                    inner: Self::solving(&sigma.plus(inner))?,
                    p,
                })),
            },
            _ if factor.is_linear() => Self::SolveLinear(Entry::word(vec![factor.clone()])),
            Factor::Symbol(symbol) => Self::Resolve(*symbol, p),
            _ => return Err(no_resolvent()),
        };
        Ok(if *c == C::integer(1) { action } else { Self::Prescaled(reciprocal, Box::new(action)) })
    }

    pub(super) fn run<M: Model<C>>(&self, model: &mut M, x: &M::Vector) -> Result<M::Vector> {
        match self {
            Self::Sum(terms) => {
                let mut sum: Option<M::Vector> = None;
                for (c, chain) in terms {
                    let value = run_chain(chain, model, x)?;
                    match &mut sum {
                        Some(sum) => sum.add_scaled(c.clone(), value.as_ref().unwrap_or(x)),
                        None => sum.insert(value.unwrap_or_else(|| x.clone())).scale(c.clone()),
                    }
                }
                sum.ok_or_else(zero_diagonal)
            }
            Self::Apply(symbol, adjoint) => model.apply(*symbol, *adjoint, x),
            Self::SolveLinear(p) => model.solve_linear(p, x),
            Self::Resolve(symbol, p) => model.resolve(*symbol, p, x),
            Self::Moreau(moreau) => {
                let Moreau { symbol, p, p_inverse, inner } = moreau.as_ref();
                if let Some(direct) = symbol.and_then(|a| model.resolve_inverse(a, p, x)) {
                    return direct;
                }
                let mut s = p_inverse.run(model, x)?;
                let z = inner.run(model, &s)?;
                s.add_scaled(C::integer(-1), &p_inverse.run(model, &z)?);
                Ok(s)
            }
            Self::Prescaled(c, action) => {
                let mut x = x.clone();
                x.scale(c.clone());
                action.run(model, &x)
            }
        }
    }

    /// `sum ← sum + self(x)`.
    pub(super) fn add_to<M: Model<C>>(
        &self,
        model: &mut M,
        x: &M::Vector,
        sum: &mut M::Vector,
    ) -> Result<()> {
        let Self::Sum(terms) = self else {
            return self.run(model, x).map(|value| sum.add_scaled(C::integer(1), &value));
        };
        for (c, chain) in terms {
            sum.add_scaled(c.clone(), run_chain(chain, model, x)?.as_ref().unwrap_or(x));
        }
        Ok(())
    }
}

/// The actions in turn, or `None` where there are none and the result is `x` itself.
fn run_chain<C: Coefficient, M: Model<C>>(
    chain: &[Action<C>],
    model: &mut M,
    x: &M::Vector,
) -> Result<Option<M::Vector>> {
    let mut value = None;
    for action in chain {
        value = Some(action.run(model, value.as_ref().unwrap_or(x))?);
    }
    Ok(value)
}

fn no_resolvent() -> Error {
    let cause = "it needs the resolvent of a sum or a composition of nonlinear operators";
    Error::new(ErrorKind::Unsupported, cause)
        .with_remedy("give each operator a variable of its own, or move a single-valued one to F")
}
