//! The draws in which every operator is at an extreme of its class. They do not depend on the seed.

use super::draw::{Draw, Family};
use super::member::{Class, Member};
use crate::operator::block::Kind;
use rand_mt::Mt64;

/// A list with more combinations than this is sampled.
const MOST: usize = 256;

fn turned(size: f64, turn: f64) -> Member {
    Member { turns: [turn; 2], ..Member::scalar(size) }
}

/// The real extremes.
fn ends(class: &Class) -> Vec<Member> {
    let sizes = match class.kind {
        Kind::Linear => vec![class.high, 0.0 - class.high, 0.0],
        _ => vec![class.low, class.high],
    };
    sizes.into_iter().map(Member::scalar).collect()
}

/// The complex extremes: the real ones, and the corners of the class's region.
fn vertices(class: &Class) -> Vec<Member> {
    let mut members = ends(class);
    match class.kind {
        Kind::Linear => {
            let quarter = |angle| Member { angles: [angle; 4], ..Member::scalar(class.high) };
            members.splice(2.., [0.5, -0.5].map(quarter));
        }
        Kind::Monotone => {
            let on_circle = class.high.is_finite().then_some([class.high, 0.7 * class.high]);
            for size in on_circle.into_iter().flatten().chain([class.knee()]) {
                members.extend([1.0, -1.0].map(|turn| turned(class.clamp(size), turn)));
            }
        }
        _ => {}
    }
    members
}

/// For a nonlinear class, only the member that adds least to monotonicity.
fn weakest(class: &Class) -> Vec<Member> {
    match class.role.steep_is_hard {
        _ if class.kind.is_linear() => ends(class)[..2].to_vec(),
        true => vec![turned(class.high, 1.0)],
        false => vec![Member::scalar(class.low)],
    }
}

/// One member from each list: in all ways, or in `most` of them.
fn combinations(lists: &[Vec<Member>], most: usize) -> Vec<Vec<Member>> {
    let count = lists.iter().fold(1, |count: usize, list| count.saturating_mul(list.len()));
    let mut generator = Mt64::new(0);
    let combination = |mut index: usize| {
        // A sample starts with the first member of every list, then the second, and so on.
        let pick = |list: &Vec<Member>| {
            let digit =
                if count <= most || index < 8 { index } else { generator.next_u32() as usize };
            if count <= most {
                index /= list.len();
            }
            list[digit % list.len()].clone()
        };
        lists.iter().map(pick).collect()
    };
    (0..count.min(most)).map(combination).collect()
}

impl Family<'_> {
    /// The corners in the operators that are `relevant`, at each telling step.
    pub(super) fn corners(&self, relevant: &[bool]) -> Vec<Draw> {
        type Extremes = fn(&Class) -> Vec<Member>;
        let kinds: [(Extremes, bool); 4] =
            [(weakest, false), (ends, false), (weakest, true), (vertices, true)];
        let mut draws = Vec::new();
        for (extremes, complex) in kinds {
            let list = |(class, &relevant): (&Class, &bool)| {
                let mut list = extremes(class);
                list.truncate(if relevant { list.len() } else { 1 });
                list
            };
            let lists: Vec<_> = self.classes.iter().zip(relevant).map(list).collect();
            for members in combinations(&lists, (MOST / self.telling).max(64)) {
                let draw = self.of_numbers(members, complex);
                draws.extend((0..self.telling).map(|step| Draw { step, ..draw.clone() }));
            }
        }
        draws
    }
}
