//! Random members of each entry, and random points for them.

use fejer::function::Function;
use fejer::function::catalogue::{Entry, Family, entries};
use fejer::scheme::Instance;
use rand_mt::Mt64;
use std::sync::Arc;

pub const SCALES: [f64; 5] = [1e-6, 1e-3, 1.0, 1e3, 1e6];

/// An entry with its keys drawn.
pub struct Member {
    pub entry: &'static Entry,
    pub text: String,
    pub f: Arc<dyn Function>,
    pub n: usize,
    /// The size of its lengths and slopes.
    pub scale: f64,
    pub seed: u64,
    /// Whether it is a function whose value is known.
    pub has_values: bool,
}

/// `CATALOGUE_ROUNDS=50` makes a longer search of each test.
fn rounds() -> usize {
    std::env::var("CATALOGUE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// `count` members of the entry at each scale. A rule has `depth` more rules beneath it.
pub fn members_of(entry: &'static Entry, count: usize, depth: usize) -> Vec<Member> {
    let (count, mut members) = (count * rounds(), Vec::new());
    let name = entry
        .name()
        .bytes()
        .fold(depth as u64, |hash, byte| hash.wrapping_mul(31) ^ u64::from(byte));
    let mut seeds = Mt64::new(name);
    for scale in SCALES {
        let member = |_| {
            let seed = seeds.next_u64();
            let n = [1, 2, 3, 3, 4, 4, 6, 9, 12][(seed % 9) as usize];
            let sample = entry.sample(seed, n, scale, depth);
            let (is_function, f) = (sample.has_values(), sample.function.ok()?);
            // The conjugate of a polyhedron's indicator has no closed form.
            let has_values =
                is_function && !(sample.text.contains("polyhedron") && is_dual(&sample.text));
            Some(Member { entry, text: sample.text, f, n, scale, seed, has_values })
        };
        members.extend((0..200 * count).filter_map(member).take(count));
    }
    assert_eq!(members.len(), count * SCALES.len(), "too few draws of {} are valid", entry.name());
    members
}

fn is_dual(text: &str) -> bool {
    ["\"conjugate\"", "\"inverse\"", "\"support\""].iter().any(|rule| text.contains(rule))
}

/// Members of every entry, and stacks of two and three rules.
pub fn members(count: usize) -> Vec<Member> {
    let deepest = |entry: &Entry| if entry.family() == Family::Rule { 2 } else { 0 };
    let each = |entry| (0..=deepest(entry)).flat_map(move |depth| members_of(entry, count, depth));
    entries().flat_map(each).collect()
}

/// Runs the check on each member, and reports the first failure of each entry.
pub fn check_all(members: impl IntoIterator<Item = Member>, check: impl Fn(&Member) -> Check) {
    let mut failures: Vec<_> = (members.into_iter())
        .filter_map(|member| check(&member).err().map(|why| (member, why)))
        // A rule above a partial inverse can push its stepsize out of the documented range.
        .filter(|(_, why)| !why.to_string().starts_with("a partial inverse is given the stepsize"))
        .collect();
    let count = failures.len();
    failures.sort_by_key(|(member, _)| (member.entry.name(), member.text.len()));
    failures.dedup_by_key(|(member, _)| member.entry.name());
    for (member, why) in &failures {
        eprintln!("{} in dimension {}\n    {why}", member.text, member.n);
    }
    assert!(count == 0, "{count} members fail");
}

pub type Check = Result<(), Box<dyn std::error::Error>>;

/// Fails the check with this message unless the condition holds.
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+).into());
        }
    };
}

impl Member {
    /// Points of this size. Every other one has whole entries, which makes ties and lands on kinks.
    pub fn points(&self, count: usize, size: f64) -> Vec<Vec<f64>> {
        let mut generator = Mt64::new(!self.seed);
        let mut entry = |whole: bool| {
            let x = 6.0 * (generator.next_u64() as f64 / u64::MAX as f64) - 3.0;
            size * if whole { x.round() } else { x }
        };
        let mut points: Vec<Vec<f64>> =
            (0..count).map(|k| (0..self.n).map(|_| entry(k % 2 == 1)).collect()).collect();
        points.extend([vec![0.0; self.n], vec![size; self.n]]);
        points
    }

    /// The size of its data. Some losses have the length 1 built in.
    pub fn data_size(&self) -> f64 {
        let built_in = ["hinge", "logistic", "log_sum_exp", "entropy"];
        let has_unit = built_in.iter().any(|name| self.text.contains(name));
        if has_unit { self.scale.max(1.0) } else { self.scale }
    }

    /// Whether its resolvent is an inner iteration, for a limited range of steps.
    pub fn iterates(&self) -> bool {
        self.text.contains("partial_inverse")
    }
}

/// The function that an instance file spells like this, without the braces and `function =`.
pub fn spelt(text: &str) -> fejer::Result<Arc<dyn Function>> {
    Instance::parse(&format!("[operators]\nA = {{ function = {text} }}"))?.function("A")
}

pub fn prox(f: &dyn Function, t: f64, x: &[f64]) -> fejer::Result<Vec<f64>> {
    let mut out = vec![f64::NAN; x.len()];
    f.prox(t, x, &mut out).map(|()| out)
}

pub fn prox_conjugate(f: &dyn Function, t: f64, y: &[f64]) -> fejer::Result<Vec<f64>> {
    let mut out = vec![f64::NAN; y.len()];
    f.prox_conjugate(t, y, &mut out).map(|()| out)
}

pub fn norm(x: &[f64]) -> f64 {
    x.iter().fold(0.0, |norm, x| x.hypot(norm))
}

/// `a x + b y`.
pub fn combine(a: f64, x: &[f64], b: f64, y: &[f64]) -> Vec<f64> {
    x.iter().zip(y).map(|(x, y)| a * x + b * y).collect()
}

pub fn apart(x: &[f64], y: &[f64]) -> f64 {
    norm(&combine(1.0, x, -1.0, y))
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64]) {
    let near =
        found.len() == expected.len() && apart(found, expected) <= 1e-14 * norm(expected).max(1.0);
    assert!(near, "{found:?} is not {expected:?}");
}
