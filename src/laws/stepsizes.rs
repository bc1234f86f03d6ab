//! The hypothesis of Proposition 3.6, as a law on a stepsize rule.

use super::source::Source;
use super::{Case, Comparison, Law, Outcome, rounding};
use crate::error::Result;
use crate::method::stepsize::{Observation, StepsizeRule, require_stepsizes};

/// The observations repeat with this period, so that sums over long stretches can be compared.
const PERIOD: usize = 8;
/// The rule runs for `2^DOUBLINGS` steps.
const DOUBLINGS: usize = 16;

/// Looks for evidence that a rule's stepsizes leave every interval `[c, C]` with `c > 0`, or change
/// by an amount that has no finite sum.
///
/// The rule observes ratios that never settle, and denominators of 0, for 65,536 steps. Each stepsize
/// must be positive and finite. The changes of `t`, `s` and their logarithms in the last half of the
/// run must add up to clearly less than in one of the three doublings before it. So a rule that has
/// not begun to settle by then is refuted. No test can show a sum to be finite.
///
/// ```
/// use fejer::{laws, method::stepsize::Adaptive};
///
/// laws::stepsizes_settle(Adaptive::pair()).assert();
/// ```
pub fn stepsizes_settle<'a>(rule: impl StepsizeRule + Clone + 'a) -> Law<'a> {
    let draw = |source: &mut Source| {
        let (x, y) = (source.point(PERIOD), source.point(PERIOD));
        let (a, b) = (source.point(PERIOD), source.point(PERIOD));
        Case::default().with("x", x).with("p-x", a).with("y", y).with("q-y", b)
    };
    let check = move |case: &Case, _| match changes(&mut rule.clone(), case) {
        Ok(sums) => Outcome::Compared(falling(&sums)),
        Err(error) => Outcome::Failed(error.cause().to_owned()),
    };
    Law::new("stepsizes-settle", "the stepsizes are not bounded with summable changes", draw, check)
        .cases(16)
        .assuming("the changes go on falling after step 65,536")
}

/// For each doubling of `k`, the sums of `|Δt|`, `|Δs|`, `|Δ ln t|` and `|Δ ln s|`.
fn changes(rule: &mut dyn StepsizeRule, case: &Case) -> Result<[[f64; 4]; DOUBLINGS]> {
    let [x, a, y, b] = ["x", "p-x", "y", "q-y"].map(|name| case.list(name, PERIOD));
    let (x, a, y, b) = (x?, a?, y?, b?);
    let (mut stepsizes, mut sums) = (require_stepsizes(rule.first())?, [[0.0; 4]; DOUBLINGS]);
    for k in 0..1 << DOUBLINGS {
        let i = k % PERIOD;
        let (p, q) = ([x[i] + a[i]], [y[i] + b[i]]);
        let seen = Observation { k, stepsizes, state: [&p, &q], point: [&x[i..=i], &y[i..=i]] };
        let next =
            require_stepsizes(rule.next(&seen)).map_err(|why| why.within(format!("step {k}")))?;
        let sums = &mut sums[k.max(1).ilog2() as usize];
        for side in 0..2 {
            let (before, after) = (stepsizes[side], next[side]);
            if (after - before).abs() > rounding(f64::EPSILON) * before {
                sums[side] += (after - before).abs();
                sums[2 + side] += (after.ln() - before.ln()).abs();
            }
        }
        stepsizes = next;
    }
    Ok(sums)
}

/// Changes of `1/k` add up to the same in each doubling, and those of `1/k^1.1` to 19% less in three.
fn falling(sums: &[[f64; 4]; DOUBLINGS]) -> Comparison {
    let statements = [
        "the changes of t add up to less in the last doubling than in an earlier one",
        "the changes of s add up to less in the last doubling than in an earlier one",
        "the changes of ln t add up to less in the last doubling than in an earlier one",
        "the changes of ln s add up to less in the last doubling than in an earlier one",
    ];
    let [first, rest @ ..] = [0, 1, 2, 3].map(|at| {
        let earlier =
            sums[DOUBLINGS - 4..DOUBLINGS - 1].iter().map(|sums| sums[at]).fold(0.0, f64::max);
        Comparison::at_most(statements[at], sums[DOUBLINGS - 1][at], 0.95 * earlier, 0.0)
    });
    rest.into_iter().fold(first, Comparison::and)
}
