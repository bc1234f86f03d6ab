//! The entries that are operators and no subdifferentials, from their keys.

use super::Shared;
use super::valueless::Valueless;
use crate::error::{Result, require};
use crate::function::entries::Entries;
use crate::function::set::row_space;
use crate::function::{Function, OnSpace};
use crate::linear::Map;
use crate::operator::{MatrixOperator, PartialInverse, Rotation, saddle_map};

pub(super) fn rotation(angle: f64, weight: f64) -> Result<impl Function> {
    let operator = Rotation::new(angle, weight)?;
    Ok(Valueless { operator, multiplier: Some(operator.multiplier()) })
}

pub(super) fn saddle(k: Map, primal: Vec<f64>, dual: Vec<f64>) -> Result<impl Function> {
    let diagonal = |name: &str, entries: Vec<f64>, n: usize| {
        let allowed = |entry: f64| entry >= 0.0 && entry.is_finite();
        let entries = Entries::each(name, entries, allowed, "finite numbers of at least 0")?;
        require::size(name, entries.size().unwrap_or(n), n)
            .map(|()| Map::diagonal(entries.spread(n).to_vec()))
    };
    let (p, q) = (diagonal("`primal`", primal, k.columns())?, diagonal("`dual`", dual, k.rows())?);
    require::finite("the matrix times a vector of ones", &k.image(false, &vec![1.0; k.columns()]))?;
    Ok(Valueless { operator: MatrixOperator::new(saddle_map(p, &k, q))?, multiplier: None })
}

pub(super) fn partial_inverse(of: Shared, span: Map) -> Result<impl Function> {
    of.accepts(span.columns())?;
    let basis = row_space(span)?;
    let operator = PartialInverse::assumed(OnSpace::standard(of), basis.adjoint().after(&basis));
    Ok(Valueless { operator, multiplier: None })
}
