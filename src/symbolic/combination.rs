//! Symbolic vectors: sums of linear maps applied to vectors that are known only by a number.

use super::exact::Exact;
use super::maps::{self, Map};
use crate::operator::block::Coefficient;
use crate::space::LinearSpace;
use std::collections::BTreeMap;

/// A combination of more terms than this is not computed with.
const MOST_TERMS: usize = 1024;

/// `Σ Lᵢ vᵢ`, with like terms collected and no `Lᵢ` zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Combination(BTreeMap<usize, Map>);

impl FromIterator<(usize, Map)> for Combination {
    fn from_iter<I: IntoIterator<Item = (usize, Map)>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(id, map)| sum.add(id, map));
        sum
    }
}

impl Combination {
    pub(super) fn of(id: usize) -> Self {
        Self::from_iter([(id, maps::identity())])
    }

    fn add(&mut self, id: usize, map: Map) {
        let sum = match self.0.remove(&id) {
            Some(known) => known.plus(&map),
            None => map,
        };
        if !sum.is_zero() {
            self.0.insert(id, sum);
        }
    }

    pub(super) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Map)> + Clone {
        self.0.iter().map(|(id, map)| (*id, map))
    }

    pub(super) fn ids(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.0.keys().copied()
    }

    pub(super) fn get(&self, id: usize) -> Option<&Map> {
        self.0.get(&id)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The one vector, if this is nothing more.
    pub(super) fn as_vector(&self) -> Option<usize> {
        let (id, map) = self.0.first_key_value()?;
        (self.0.len() == 1 && *map == maps::identity()).then_some(*id)
    }

    /// How many terms it has, multiplied out.
    pub(super) fn size(&self) -> usize {
        self.0.values().map(|map| map.terms().len()).sum()
    }

    pub(super) fn fits(&self) -> bool {
        self.size() <= MOST_TERMS && self.0.values().all(maps::fits)
    }

    /// `L self`, for a linear `L`.
    pub(super) fn mapped(&self, map: &Map) -> Self {
        self.terms().map(|(id, first)| (id, map.after(first))).collect()
    }

    pub(super) fn plus(mut self, other: &Self) -> Self {
        other.terms().for_each(|(id, map)| self.add(id, map.clone()));
        self
    }

    pub(super) fn minus(mut self, other: &Self) -> Self {
        self.add_scaled(Exact::integer(-1), other);
        self
    }

    /// The same maps, applied to other vectors.
    pub(super) fn at(&self, vectors: &[Self]) -> Self {
        self.terms().fold(Self::default(), |sum, (id, map)| sum.plus(&vectors[id].mapped(map)))
    }

    /// With `value` in place of the vector `id`.
    pub(super) fn replacing(&self, id: usize, value: &Self) -> Self {
        let mut rest = self.clone();
        match rest.0.remove(&id) {
            Some(map) => rest.plus(&value.mapped(&map)),
            None => rest,
        }
    }

    /// Each `F` for which `F part` may be a part of this combination.
    pub(super) fn multiples_of(&self, part: &Self) -> impl Iterator<Item = Map> {
        let shared = part.terms().filter_map(|(id, right)| Some((self.get(id)?, right)));
        shared.flat_map(|(left, right)| maps::quotients(left, right))
    }

    /// The vector `id` from `self = 0`, if the map at it has an evident inverse.
    pub(super) fn solved_for(&self, id: usize) -> Option<Self> {
        Some(Self::of(id).minus(&self.mapped(&maps::inverse(self.get(id)?)?)))
    }
}

impl LinearSpace for Combination {
    type Coefficient = Exact;

    fn add_scaled(&mut self, a: Exact, x: &Self) {
        x.terms().for_each(|(id, map)| self.add(id, map.scaled(&a)));
    }

    fn scale(&mut self, a: Exact) {
        *self = self.terms().map(|(id, map)| (id, map.scaled(&a))).collect();
    }
}
