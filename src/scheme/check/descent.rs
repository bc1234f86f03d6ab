//! A local search from a draw towards the members on which a law is nearest to failing.
//!
//! It is Hooke and Jeeves's pattern search, with jumps to the ends of each class between its sweeps.

use super::draw::{Draw, Family};
use super::member::{PLANES, Shape};
use crate::operator::block::Kind;

/// The most draws that one search scores, for each number that it can change.
const SCORES_PER_NUMBER: usize = 60;
/// The lengths of its moves. An error of 0.4% in a smooth minimum costs about 0.002% of its value.
const STRIDES: [f64; 5] = [1.0, 0.25, 0.06, 0.015, 0.004];
/// A smaller gain than this share of the score may be rounding.
const PROGRESS: f64 = 1e-7;

/// One number of one member.
#[derive(Clone, Copy)]
enum Slot {
    Size(usize, usize),
    Turn(usize, usize),
    Angle(usize, usize),
}

struct Descent<'a, F> {
    family: &'a Family<'a>,
    score: F,
    best: (f64, Draw),
    budget: usize,
}

impl Family<'_> {
    /// The numbers that have an effect in the dimensions of the draw.
    fn slots(&self, draw: &Draw, relevant: &[bool]) -> Vec<Slot> {
        let mut slots = Vec::new();
        for (i, class) in self.classes.iter().enumerate().filter(|(i, _)| relevant[*i]) {
            let (from, to) = self.scheme.spaces.of_operator[i];
            let (columns, rows) = (draw.dimensions[from], draw.dimensions[to]);
            if draw.members[i].shape != Shape::Straight {
                slots.extend((0..3).map(|j| Slot::Size(i, j)));
                continue;
            }
            let sizes = if draw.complex { 1 } else { rows.min(columns) };
            slots.extend((0..sizes).map(|j| Slot::Size(i, j)));
            let turns = match class.kind {
                Kind::Monotone => columns / 2,
                Kind::Linear if !draw.complex => (columns - 1).min(2),
                _ => 0,
            };
            slots.extend((0..turns).map(|j| Slot::Turn(i, j)));
            if !draw.complex || class.kind == Kind::Linear {
                slots.extend((0..4).filter(|&j| PLANES[j].1 < rows).map(|j| Slot::Angle(i, j)));
            }
        }
        slots
    }

    fn nudge(&self, draw: &mut Draw, slot: Slot, by: f64) {
        match slot {
            Slot::Size(i, j) => {
                let (class, size) = (&self.classes[i], &mut draw.members[i].sizes[j]);
                // A factor cannot leave 0 or ∞, so they are left for a size near the unit.
                let near = class.clamp(class.role.unit);
                *size = class.clamp(match *size {
                    0.0 if by > 0.0 => near * by * by,
                    f64::INFINITY if by < 0.0 => near / (by * by),
                    size => size * by.exp(),
                });
            }
            Slot::Turn(i, j) => {
                let turn = &mut draw.members[i].turns[j];
                *turn = (*turn + by).clamp(-1.0, 1.0);
            }
            Slot::Angle(i, j) => draw.members[i].angles[j] += by / 4.0,
        }
    }

    /// The draws that differ from this one in one number, which is at an end of its range.
    fn jumps(&self, draw: &Draw, slot: Slot) -> Vec<Draw> {
        let (Slot::Size(i, j) | Slot::Turn(i, j) | Slot::Angle(i, j)) = slot;
        let class = &self.classes[i];
        let values = match slot {
            Slot::Size(..) => vec![class.clamp(f64::MIN), class.high, class.knee()],
            Slot::Turn(..) => vec![1.0, -1.0],
            Slot::Angle(..) => vec![0.0, 0.5],
        };
        let jump = |value: f64| {
            let mut draw = draw.clone();
            match slot {
                Slot::Size(..) => draw.members[i].sizes[j] = value,
                Slot::Turn(..) => draw.members[i].turns[j] = value,
                Slot::Angle(..) => draw.members[i].angles[j] = value,
            }
            draw
        };
        values.into_iter().map(jump).collect()
    }

    /// The draw of the lowest score found from `start`. The score −∞ ends the search.
    pub(super) fn descend(
        &self,
        start: (f64, Draw),
        relevant: &[bool],
        score: impl FnMut(&Draw) -> f64,
    ) -> (f64, Draw) {
        let slots = self.slots(&start.1, relevant);
        let budget = SCORES_PER_NUMBER * slots.len().min(20) + self.telling;
        let mut descent = Descent { family: self, score, best: start, budget };
        for step in 0..self.telling {
            descent.accepts(Draw { step, ..descent.best.1.clone() });
        }
        for (round, stride) in STRIDES.into_iter().enumerate() {
            for &slot in slots.iter().filter(|_| round % 2 == 0) {
                for jump in self.jumps(&descent.best.1, slot) {
                    descent.accepts(jump);
                }
            }
            // Shorter strides keep a share of the budget.
            for _ in 0..4 {
                if !descent.sweep(&slots, stride) {
                    break;
                }
            }
        }
        descent.best
    }
}

impl<F: FnMut(&Draw) -> f64> Descent<'_, F> {
    fn accepts(&mut self, draw: Draw) -> bool {
        if self.budget == 0 || self.best.0 == f64::NEG_INFINITY || draw == self.best.1 {
            return false;
        }
        self.budget -= 1;
        let score = (self.score)(&draw);
        let better = score == f64::NEG_INFINITY || score + PROGRESS * score.abs() < self.best.0;
        if better {
            self.best = (score, draw);
        }
        better
    }

    fn tries(&mut self, moves: &[(Slot, f64)], factor: f64) -> bool {
        let mut draw = self.best.1.clone();
        moves.iter().for_each(|&(slot, by)| self.family.nudge(&mut draw, slot, factor * by));
        self.accepts(draw)
    }

    /// Moves each number in turn, and then all that gained at once, for as long as that gains.
    fn sweep(&mut self, slots: &[Slot], stride: f64) -> bool {
        let mut gained = Vec::new();
        for &slot in slots {
            let by = [stride, -stride].into_iter().find(|&by| self.tries(&[(slot, by)], 1.0));
            gained.extend(by.map(|by| (slot, by)));
        }
        let mut factor = 1.0;
        while factor <= 8.0 && self.tries(&gained, factor) {
            factor *= 2.0;
        }
        !gained.is_empty()
    }
}
