//! `f(x) = Σ wᵢ |x|₍ᵢ₎`, with the entries sorted from the largest.

use crate::error::{Error, Result, require};
use crate::function::entries::{Entries, mapped};
use crate::function::forward::of_moduli;
use crate::function::set::pool_adjacent_violators;
use crate::function::{Function, Structure, rounding};
use crate::space::scratch::{self, Buffer};
use crate::space::slice;

type Order = scratch::Scratch<Vec<(f64, usize)>>;

/// `Σ wᵢ |x|₍ᵢ₎`, where `|x|₍ᵢ₎` is the `i`-th largest modulus. It is the penalty of SLOPE.
#[derive(Clone, Debug)]
pub struct SortedL1 {
    weights: Entries,
}

impl SortedL1 {
    /// For weights that are at least 0 and never rise, one for each coordinate.
    pub fn new(weights: impl Into<Vec<f64>>) -> Result<Self> {
        let allowed = |weight: f64| weight >= 0.0 && weight.is_finite();
        let weights =
            Entries::each("the weights", weights, allowed, "finite numbers of at least 0")?;
        if !weights.iter().is_sorted_by(|earlier, later| earlier >= later) {
            let error = Error::invalid("the weights rise, so the function is not convex");
            return Err(error.with_remedy("list them from the largest to the smallest"));
        }
        Ok(Self { weights })
    }

    /// The moduli of `x` with their places, rising, and the isotonic regression of those moduli less
    /// `t` times their weights. The prox is its positive part, with the signs and the order of `x`.
    fn regression(&self, t: f64, x: &[f64]) -> Result<(Order, Buffer)> {
        require::finite("the argument of a prox", x)?;
        let n = x.len();
        let mut order: Order = scratch::filled(n, (0.0, 0));
        order.iter_mut().enumerate().for_each(|(i, place)| *place = (x[i].abs(), i));
        order.sort_unstable_by_key(|(modulus, _)| modulus.to_bits());
        let mut moduli = scratch::zeros(n);
        for (k, (modulus, (size, _))) in moduli.iter_mut().zip(order.iter()).enumerate() {
            *modulus = size - t * self.weights.at(n - 1 - k);
        }
        pool_adjacent_violators(&mut moduli);
        Ok((order, moduli))
    }

    /// How far `y` is outside the dual ball, where no `k` moduli sum to more than `k` weights.
    fn dual_excess(&self, y: &[f64]) -> f64 {
        let (mut surplus, mut excess) = (0.0, 0.0);
        for (k, modulus) in sorted_moduli(y).iter().enumerate() {
            surplus += modulus - self.weights.at(k);
            excess = slice::max(excess, surplus / (k as f64 + 1.0).sqrt());
        }
        excess
    }
}

fn sorted_moduli(x: &[f64]) -> Buffer {
    let mut moduli = mapped(x, f64::abs);
    moduli.sort_unstable_by(|a, b| b.total_cmp(a));
    moduli
}

impl Function for SortedL1 {
    fn value(&self, x: &[f64]) -> f64 {
        self.weights.dot(&sorted_moduli(x))
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> Result<()> {
        let (order, moduli) = self.regression(t, x)?;
        for (&(_, i), &modulus) in order.iter().zip(moduli.iter()) {
            out[i] = slice::max(modulus, 0.0).copysign(x[i]);
        }
        Ok(())
    }

    // It is `y − prox y`, written for each pool so that a large `y` does not round the weights away.
    fn prox_conjugate(&self, _: f64, y: &[f64], out: &mut [f64]) -> Result<()> {
        let ((order, moduli), mut start) = (self.regression(1.0, y)?, 0);
        for pool in moduli.chunk_by(|a, b| a == b) {
            let (members, first) = (&order[start..][..pool.len()], order[start].0);
            let surplus =
                |k: usize| self.weights.at(y.len() - 1 - start - k) - (members[k].0 - first);
            let level = (0..pool.len()).map(surplus).sum::<f64>() / pool.len() as f64;
            for &(modulus, i) in members {
                out[i] =
                    if pool[0] > 0.0 { (modulus - first + level).copysign(y[i]) } else { y[i] };
            }
            start += pool.len();
        }
        Ok(())
    }

    // A subgradient of a norm lies in the dual ball and has `⟨v, x⟩ = f(x)`.
    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        let size = slice::norm(x) + slice::norm(v) + self.weights.norm(x.len()) + f64::MIN_POSITIVE;
        slice::hypot(self.dual_excess(v), (self.value(x) - slice::dot(x, v)) / size)
    }

    fn size(&self) -> Option<usize> {
        self.weights.size()
    }

    fn conjugate_value(&self, y: &[f64]) -> Option<f64> {
        Some(rounding::indicator(self.dual_excess(y), y))
    }

    fn structure(&self) -> Structure {
        Structure::ABSOLUTE
    }
}

of_moduli!(SortedL1);
