//! A point with `⟨M u, u⟩ < 0` in exact arithmetic, however near to 0 that is.

use super::elimination::letter;
use super::setting::Setting;
use crate::operator::block::{Coefficient, Entry, Factor, Kind};
use crate::scheme::{Bounds, Counterexample, Declaration, Instance, Scheme};
use crate::symbolic::exact::{Exact, Ldl};
use num_traits::Signed;
use toml::{Table, Value};

/// Each of the first few maps is tried at both ends of its class.
const MOST_TURNED: usize = 4;

/// Each operator as a multiple of the identity on the real line, at one end of its class.
fn members(setting: &Setting, ends: usize) -> Vec<Exact> {
    let mut choices = (0..MOST_TURNED).map(|bit| ends >> bit & 1 == 1);
    let member = |(operator, bounds): (&Declaration, &Bounds<Exact>)| {
        let upper = bounds.upper.clone().unwrap_or(Exact::integer(1));
        match (operator.kind, operator.kind.is_linear() && choices.next() == Some(true)) {
            (Kind::Linear, true) => upper.negated(),
            (Kind::Spd, true) => bounds.lower.clone().unwrap_or(upper),
            (Kind::Linear | Kind::Spd, false) => upper,
            _ => bounds.lower.clone().unwrap_or(Exact::integer(0)),
        }
    };
    setting.scheme.operators.iter().zip(&setting.lowering.bounds).map(member).collect()
}

fn value(entry: &Entry<Exact>, members: &[Exact]) -> Option<Exact> {
    entry.terms().iter().try_fold(Exact::integer(0), |sum, term| {
        let product =
            term.word.iter().try_fold(term.coefficient.clone(), |product, factor| {
                match (factor, &members[letter(factor)?.0.index]) {
                    (Factor::Inverse(inner), _) => product.over(&value(inner, members)?),
                    (_, member) => Some(product.times(member)),
                }
            });
        Some(sum.plus(&product?))
    })
}

/// A point, and twice the value of the form `M` there, which is negative.
fn negative_direction(setting: &Setting, members: &[Exact]) -> Option<(Vec<Exact>, Exact)> {
    let (m, n) = (&setting.lowering.splitting.m, setting.scheme.variables.len());
    let row = |i| (0..n).map(|j| value(&m[(i, j)].plus(&m[(j, i)]), members)).collect();
    let Ldl { squares, rest } =
        Ldl::new((0..n).map(row).collect::<Option<_>>()?, Exact::size).ok()?;
    let is_negative = |c: &Exact| c.as_rational().is_some_and(|c| c.is_negative());
    let mut u = vec![Exact::integer(0); n];
    let (earlier, form) = match squares.iter().position(|square| is_negative(&square.weight)) {
        Some(at) => {
            u[squares[at].pivot] = Exact::integer(1);
            (at, squares[at].weight.clone())
        }
        None => {
            let (i, j, c) = rest.first()?;
            (u[*i], u[*j]) = (Exact::integer(1), c.reciprocal()?.negated());
            (squares.len(), Exact::integer(-2))
        }
    };
    // Every earlier square is made to vanish.
    for square in squares[..earlier].iter().rev() {
        let products = square.row.iter().zip(&u).map(|(l, x)| l.times(x));
        u[square.pivot] = products.fold(Exact::integer(0), |sum, product| sum.minus(&product));
    }
    Some((u, form))
}

/// The reason, and the counterexample with its numbers rounded.
pub(super) fn refute(scheme: &Scheme) -> Option<(String, Counterexample)> {
    let setting = Setting::new(scheme, &[]).ok()?;
    let maps = scheme.operators.iter().filter(|operator| operator.kind.is_linear()).count();
    let (members, (u, form)) = (0..1 << maps.min(MOST_TURNED)).find_map(|ends| {
        let members = members(&setting, ends);
        negative_direction(&setting, &members).map(|found| (members, found))
    })?;
    let rounded = |x: &Exact| x.evaluate(&|_| f64::NAN);
    let table = |key: &str, value: Value| Value::Table(Table::from_iter([(key.to_owned(), value)]));
    let operators = scheme.operators.iter().zip(&members);
    let operators =
        operators.map(|(a, c)| (a.name.clone(), table("matrix", vec![vec![rounded(c)]].into())));
    let point = Value::Table(
        scheme
            .variables
            .iter()
            .zip(&u)
            .map(|(x, c)| (x.clone(), vec![rounded(c)].into()))
            .collect(),
    );
    let text = format!(
        "operators = {}\nstart = {point}\npoints = [{point}]",
        Value::Table(operators.collect())
    );
    let reason = format!(
        "M is not positive semidefinite: in exact arithmetic ⟨M u, u⟩ = {:.3e}",
        rounded(&form) / 2.0
    );
    Some((reason, Counterexample::given("m-positive-semidefinite", Instance::parse(&text).ok()?)))
}
