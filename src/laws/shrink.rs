//! Plainer lists of numbers: more zeros, fewer digits, sizes nearer to 1.

use super::Case;
use crate::space::slice;

/// Only this many entries of a list are tried one by one.
const SINGLY: usize = 32;
/// Every candidate is a copy, so a list longer than this is only zeroed in runs.
const LONG: usize = 1024;

/// How much a reader has to take in. Every step of shrinking lowers it, so shrinking ends.
fn cost(numbers: &[f64]) -> usize {
    let each = |&x: &f64| {
        let text = format!("{x:e}");
        let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let exponent = exponent.parse::<isize>().map_or(0, isize::unsigned_abs);
        2 * digits.len() + exponent + usize::from(x.abs() != 1.0)
    };
    numbers.iter().filter(|&&x| x != 0.0).map(each).sum()
}

/// `x` with this many significant digits.
fn rounded(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}

/// Lists of the same length that are strictly plainer, the boldest first.
pub(super) fn plainer(numbers: &[f64]) -> Vec<Vec<f64>> {
    let changed = |places: &[usize], change: &dyn Fn(f64) -> f64| {
        let mut numbers = numbers.to_vec();
        places.iter().for_each(|&i| numbers[i] = change(numbers[i]));
        numbers
    };
    let nonzero: Vec<usize> = (0..numbers.len()).filter(|&i| numbers[i] != 0.0).collect();
    let runs = [1, 2, 8].iter().flat_map(|&k| nonzero.chunks(nonzero.len().div_ceil(k).max(1)));
    let mut lists: Vec<_> = runs.map(|run| changed(run, &|_| 0.0)).collect();
    if numbers.len() > LONG {
        return lists;
    }
    for places in [&nonzero[..]].into_iter().chain(nonzero.chunks(1).take(SINGLY)) {
        lists.extend([0.0, 1.0, -1.0].map(|x| changed(places, &|_| x)));
        lists.extend([1, 2, 3, 4, 6, 9].map(|digits| changed(places, &|x| rounded(x, digits))));
        lists.push(changed(places, &|x| {
            rounded(if x.abs() > 1.0 { x / 10.0 } else { x * 10.0 }, 15)
        }));
    }
    let own = cost(numbers);
    lists.dedup();
    lists.retain(|list| cost(list) < own);
    lists
}

impl Case {
    fn cost(&self) -> usize {
        self.0.iter().map(|(_, numbers)| cost(numbers)).sum()
    }

    /// Strictly plainer cases of the same shape. The points `u` and `v` also move together.
    pub(super) fn plainer(&self) -> Vec<Self> {
        let together = |change: &dyn Fn(usize, f64) -> f64| {
            let mut case = self.clone();
            for (_, point) in case.0.iter_mut().filter(|(name, _)| name == "u" || name == "v") {
                point.iter_mut().enumerate().for_each(|(i, x)| *x = change(i, *x));
            }
            case
        };
        let [u, v] = ["u", "v"].map(|name| self.get(name).unwrap_or_default());
        let largest = slice::max_abs(u).max(slice::max_abs(v)).max(f64::MIN_POSITIVE);
        let mut cases = vec![together(&|i, x| x - v.get(i).unwrap_or(&0.0))];
        cases.extend([1, 2, 4, 9].map(|digits| together(&|_, x| rounded(x / largest, digits))));
        cases.retain(|case| case.cost() < self.cost());
        for (at, (_, numbers)) in self.0.iter().enumerate() {
            cases.extend(plainer(numbers).into_iter().map(|numbers| {
                let mut case = self.clone();
                case.0[at].1 = numbers;
                case
            }));
        }
        cases
    }
}
