//! Sums of vectors as an author writes them, with common maps and scalars taken out.

use super::scalar::is_negative;
use super::{Math, Printer};
use crate::operator::block::{Coefficient, Factor};
use crate::symbolic::combination::Combination;
use crate::symbolic::exact::{Exact, Monomial, Polynomial};
use num_traits::Signed;

/// `coefficient · word · vector`.
#[derive(Clone)]
struct Summand<'a> {
    coefficient: Exact,
    word: &'a [Factor<Exact>],
    vector: Math,
}

/// The items in groups of equal key, in the order of their first members. No key means alone.
fn groups<T, K: PartialEq>(items: Vec<T>, key: impl Fn(&T) -> Option<K>) -> Vec<Vec<T>> {
    let mut groups: Vec<(Option<K>, Vec<T>)> = Vec::new();
    for item in items {
        let key = key(&item);
        match groups.iter_mut().find(|group| key.is_some() && group.0 == key) {
            Some(group) => group.1.push(item),
            None => groups.push((key, vec![item])),
        }
    }
    groups.into_iter().map(|group| group.1).collect()
}

fn without_number(c: &Exact) -> Exact {
    c.over(&c.numerator().content().into()).unwrap_or_else(|| c.clone())
}

/// What summands share when they go into one pair of parentheses.
fn likeness(c: &Exact) -> Option<Exact> {
    let key = c.as_rational().map_or_else(|| without_number(c), |q| q.abs().into());
    (key != Exact::integer(1)).then_some(key)
}

/// Divides the coefficients by a factor that they have in common, and returns it.
fn take_out(group: &mut [Summand]) -> Exact {
    let coefficients = || group.iter().map(|summand| &summand.coefficient);
    let monomial = |part: fn(&Exact) -> &Polynomial| {
        let monomials = coefficients().map(|c| part(c).common_monomial());
        let common: Monomial = monomials.reduce(|a, b| a.gcd(&b)).unwrap_or_default();
        Exact::from(Polynomial::monomial(common))
    };
    let first = without_number(&group[0].coefficient);
    let symbols = match coefficients().all(|c| without_number(c) == first) {
        true => Some(first),
        false => monomial(Exact::numerator).over(&monomial(Exact::denominator)),
    };
    let sizes = || coefficients().map(|c| c.numerator().content().abs());
    let number = sizes().min().filter(|least| sizes().all(|size| (size / least).is_integer()));
    let parts = symbols.into_iter().chain(number.map(Exact::from));
    let mut common = parts.fold(Exact::integer(1), |product, part| product.times(&part));
    let divided = |c: &Exact, common: &Exact| c.over(common).unwrap_or_else(|| c.clone());
    if coefficients().all(|c| is_negative(&divided(c, &common))) {
        common = common.negated();
    }
    for summand in group {
        summand.coefficient = divided(&summand.coefficient, &common);
    }
    common
}

/// The terms of the numerator, each over the denominator, if that is a monomial.
fn split(c: &Exact) -> Vec<Exact> {
    let below = Exact::from(c.denominator().clone());
    let terms = c.numerator().terms().map(|(m, q)| Polynomial::term(m.clone(), q.clone()));
    let terms = terms.filter_map(|term| Exact::from(term).over(&below));
    if c.denominator().len() == 1 && c.numerator().len() > 1 {
        terms.collect()
    } else {
        vec![c.clone()]
    }
}

impl Printer {
    /// The combination, with each of its vectors written by `vector`.
    pub(crate) fn combination(&self, sum: &Combination, vector: &dyn Fn(usize) -> Math) -> Math {
        let mut collected = Vec::new();
        for (id, map) in sum.terms() {
            let vector = vector(id);
            collected.extend(map.terms().iter().map(|term| Summand {
                coefficient: term.coefficient.clone(),
                word: &term.word,
                vector: vector.clone(),
            }));
        }
        // `x + θ (y − x)` is found by multiplying `(1 − θ) x` out.
        let spread = collected.iter().flat_map(|summand| {
            let parts = split(&summand.coefficient).into_iter();
            parts.map(|coefficient| Summand { coefficient, ..summand.clone() })
        });
        let spread: Vec<_> = spread.collect();
        let other = (spread.len() > collected.len()).then(|| self.by_maps(spread));
        let first = self.by_maps(collected);
        other.filter(|other| other.weight < first.weight).unwrap_or(first)
    }

    fn by_maps(&self, summands: Vec<Summand>) -> Math {
        let joined =
            groups(summands, |summand| summand.word.first()).into_iter().map(|mut group| {
                let Some(map) = group[0].word.first() else { return group.swap_remove(0) };
                let coefficient = take_out(&mut group);
                group.iter_mut().for_each(|summand| summand.word = &summand.word[1..]);
                let vector = Math::product([self.factor(map), self.by_maps(group)]);
                Summand { coefficient, word: &[], vector }
            });
        self.by_scalars(joined.collect())
    }

    fn by_scalars(&self, summands: Vec<Summand>) -> Math {
        let groups = groups(summands, |summand| likeness(&summand.coefficient));
        let terms = groups.into_iter().map(|mut group| {
            let (coefficient, vector) = match group.as_slice() {
                [one] => (one.coefficient.clone(), one.vector.clone()),
                _ => (take_out(&mut group), self.by_scalars(group)),
            };
            self.multiple(&coefficient, Some(vector), false)
        });
        let mut terms: Vec<_> = terms.collect();
        // Bare vectors lead, and what is subtracted comes last.
        terms.sort_by_key(|(negative, term)| (*negative, term.weight > 2));
        Math::sum(terms)
    }
}
