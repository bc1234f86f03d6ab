//! Which parameters can stay symbols.
//!
//! A method may need its values: `M + T` can be triangular, or `M` self-adjoint, only because two
//! numbers agree, and `M` can be singular because one parameter is defined by another.

use super::factor::{Factorization, asymmetry};
use super::setting::{Formulas, Setting};
use crate::error::Result;
use crate::operator::block::Substitution;

/// The formulas, with the marked parameters as symbols and the definitions of the others put in.
pub(crate) type Lower<'a> = &'a dyn Fn(&[bool]) -> Result<Formulas>;

/// What a choice of symbols loses. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Loss {
    no_formulas: bool,
    not_triangular: bool,
    not_self_adjoint: bool,
    width: usize,
}

struct Search<'a> {
    setting: &'a Setting,
    lower: Lower<'a>,
}

impl Search<'_> {
    fn loss(&self, free: &[bool], with_width: bool) -> Loss {
        let Ok(Formulas { splitting, .. }) = (self.lower)(free) else {
            return Loss {
                no_formulas: true,
                not_triangular: true,
                not_self_adjoint: true,
                width: 0,
            };
        };
        let sum = self.setting.implicit_part(&splitting);
        let not_self_adjoint = asymmetry(self.setting, &splitting.m).is_some();
        let width = || {
            Factorization::new(self.setting, &splitting.m, &Vec::from_iter(0..sum.rows())).width()
        };
        Loss {
            no_formulas: false,
            not_triangular: Substitution::with_sum(&sum, &splitting).is_err(),
            not_self_adjoint,
            width: if with_width && !not_self_adjoint { width() } else { 0 },
        }
    }

    /// Frees as many of `group` as are `harmless`, by halves, since usually all are.
    fn release(free: &mut [bool], group: &[usize], harmless: &dyn Fn(&[bool]) -> bool) {
        group.iter().for_each(|&i| free[i] = true);
        if group.is_empty() || harmless(free) {
            return;
        }
        group.iter().for_each(|&i| free[i] = false);
        if group.len() > 1 {
            group
                .chunks(group.len().div_ceil(2))
                .for_each(|half| Self::release(free, half, harmless));
        }
    }
}

/// For each parameter, whether it stays a symbol.
pub(super) fn choose(setting: &Setting, lower: Lower) -> Vec<bool> {
    let (search, mut free) = (Search { setting, lower }, vec![false; setting.parameters.len()]);
    for dependent in [false, true] {
        let group: Vec<_> = (0..free.len())
            .filter(|&i| setting.parameters[i].is_dependent() == dependent)
            .collect();
        if !group.is_empty() {
            let before = search.loss(&free, dependent);
            Search::release(&mut free, &group, &|free| search.loss(free, dependent) <= before);
        }
    }
    setting.rounded.set(false);
    free
}
