//! Whether the operators of an instance are in the classes that the scheme declares.

use super::bind::Binding;
use super::{Bounds, Declaration, Instance, Scheme};
use crate::error::{Error, ErrorKind, Result};
use crate::linear::{Map, QuadraticForm, decompose, require_symmetric};
use crate::operator::block::{Kind, Value};
use crate::operator::{Constants, MatrixOperator};
use crate::space::slice;

/// A constant that is met with equality, and typed to 13 digits, still passes.
const TOLERANCE: f64 = 1e-12;

impl Scheme {
    /// Refuses an instance with an operator outside its class.
    pub(crate) fn require_classes(&self, instance: &Instance, binding: &Binding) -> Result<()> {
        let (bounds, given) = (self.lower_at(0)?.bounds, instance.operators_of(self)?);
        for (i, operator) in self.operators.iter().enumerate() {
            let value = &binding.table.values[i];
            let member = match (value.linear(), value) {
                (_, Value::Operator(a)) if binding.functions[i].is_some() => {
                    within(operator, &bounds[i], a.constants(), 0.0)
                }
                (Some(map), _) => matrix_within(operator, &bounds[i], map),
                (None, Value::Operator(a)) if operator.kind == Kind::Monotone => {
                    within(operator, &bounds[i], a.constants(), 0.0)
                }
                (None, _) => Err(Error::invalid(
                    "the scheme declares a convex function, and this is no subdifferential",
                )
                .with_remedy("give a function, or declare the class `monotone`")),
            };
            member.map_err(|error| given[i].blame(error))?;
        }
        Ok(())
    }
}

/// Compares what is known of an operator with its class, with an absolute `slack` on the lower bound.
fn within(
    operator: &Declaration,
    bounds: &Bounds<f64>,
    known: Constants,
    slack: f64,
) -> Result<()> {
    let known = [known.strong(), known.lipschitz(), known.cocoercive()];
    for (which, (declared, key)) in bounds.each().into_iter().zip(operator.spelling().1).enumerate()
    {
        let (Some(&declared), Some(key), known) = (declared, key, known[which]) else { continue };
        let holds = match which {
            0 => known >= declared * (1.0 - TOLERANCE) - slack,
            1 => known <= declared * (1.0 + TOLERANCE) + slack,
            _ => known >= declared * (1.0 - TOLERANCE),
        };
        if !holds {
            let cause = format!(
                "the scheme declares `{key}` as {declared}, and for this operator it is {known}"
            );
            let remedy = format!(
                "change `{key}` of `{}` in the scheme, or the parameter that sets it",
                operator.name
            );
            return Err(Error::invalid(cause).with_remedy(remedy));
        }
    }
    Ok(())
}

fn matrix_within(operator: &Declaration, bounds: &Bounds<f64>, map: &Map) -> Result<()> {
    let diagonal = map.as_diagonal();
    if matches!(operator.kind, Kind::Convex | Kind::Spd) && diagonal.is_none() {
        require_symmetric(map.to_dense()?.as_ref(), 1.0, f64::EPSILON)?;
    }
    if operator.kind != Kind::Linear {
        MatrixOperator::new(map.clone())?.require_monotone(f64::EPSILON)?;
    }
    let singular = || match &diagonal {
        Some(entries) => Ok(entries.contains(&0.0)),
        None => QuadraticForm::new(map.to_dense()?.as_ref(), f64::EPSILON)
            .map(|form| form.nonpositive_direction().is_some()),
    };
    if operator.kind == Kind::Spd && singular()? {
        return Err(Error::new(ErrorKind::NotPositive, "it is singular")
            .with_remedy("give a positive definite matrix"));
    }
    if bounds.each().iter().all(Option::is_none) {
        return Ok(());
    }
    let norm = map.norm_bound();
    // What computing an eigenvalue or a norm of this matrix can be off by.
    let rounding = 8.0 * map.rows().max(map.columns()) as f64 * f64::EPSILON * norm;
    let mut known = Constants::UNKNOWN.with_lipschitz(norm);
    if bounds.lower.is_some() {
        known = known.with_strong(least_eigenvalue(map)?);
    }
    if let Some(beta) = bounds.cocoercive {
        let excess = least_eigenvalue(&map.plus(&map.adjoint().after(map).scaled(-beta)))?;
        let holds = excess >= -(rounding + TOLERANCE * norm);
        if !holds {
            let cause = format!(
                "it is not {beta}-cocoercive: ⟨A u, u⟩ − {beta} ‖A u‖² reaches {excess:.3e} ‖u‖²"
            );
            return Err(Error::invalid(cause)
                .with_remedy(format!("lower `cocoercive` of `{}` in the scheme", operator.name)));
        }
    }
    within(operator, &Bounds { cocoercive: None, ..bounds.clone() }, known, rounding)
}

fn least_eigenvalue(map: &Map) -> Result<f64> {
    let values = match map.as_diagonal() {
        Some(entries) => entries,
        None => decompose::symmetric_eigen(map.to_dense()?.as_ref())?.values,
    };
    Ok(values.into_iter().fold(f64::INFINITY, slice::min))
}
