//! Seeded numbers that go where laws break: zeros, ties, kinks and far-apart scales.

use rand_mt::Mt64;

/// The first cases of a law go through these sizes in turn.
const SCALES: [f64; 5] = [1.0, 1e3, 1e-3, 1e6, 1e-6];

/// The random numbers of one run.
pub struct Source {
    generator: Mt64,
    /// How many cases were drawn before this one.
    pub(super) index: usize,
}

impl Source {
    pub(crate) fn new(seed: u64) -> Self {
        Self { generator: Mt64::new(seed), index: 0 }
    }

    /// One of `0..n`, for `n > 0`.
    pub(crate) fn below(&mut self, n: usize) -> usize {
        (self.generator.next_u64() % n as u64) as usize
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// Uniform in `[low, high)`.
    pub(crate) fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * ((self.generator.next_u64() >> 11) as f64 / (1u64 << 53) as f64)
    }

    /// `10ˢ` for `s` uniform in `[low, high)`.
    pub(crate) fn decades(&mut self, low: f64, high: f64) -> f64 {
        10f64.powf(self.uniform(low, high))
    }

    /// A size from 10⁻⁶ to 10⁶, and half of the time near 1, where kinks usually are.
    pub(crate) fn scale(&mut self) -> f64 {
        match self.below(4) {
            0 => 1.0,
            1 => self.decades(-1.0, 1.0),
            _ => self.decades(-6.0, 6.0),
        }
    }

    /// A stepsize from 10⁻⁶ to 10⁶.
    pub(crate) fn step(&mut self) -> f64 {
        if self.index < 3 * SCALES.len() { SCALES[self.index % SCALES.len()] } else { self.scale() }
    }

    /// `n` numbers of about size 1 or less, in one of several styles.
    pub(crate) fn numbers(&mut self, n: usize) -> Vec<f64> {
        let (style, place) = (self.below(10), self.below(n.max(1)));
        let common = self.uniform(-2.0, 2.0);
        let entry = |i| match style {
            0 => common,
            1 => common * f64::from(i == place),
            2 => self.pick(&[0.0, common, -common]),
            3 => self.uniform(-2.0, 2.0) * self.decades(-6.0, 0.0),
            4 | 5 => self.pick(&[0.0, 1.0, -1.0, 2.0, -2.0, 0.5]),
            _ => self.uniform(-2.0, 2.0),
        };
        (0..n).map(entry).collect()
    }

    /// The coordinates of a point of any size.
    pub(crate) fn point(&mut self, n: usize) -> Vec<f64> {
        let scale = self.scale();
        self.numbers(n).iter().map(|x| scale * x).collect()
    }

    /// Two points: unrelated, close together, or one of them the origin.
    pub(crate) fn pair(&mut self, n: usize) -> [Vec<f64>; 2] {
        let u = self.point(n);
        let gap = crate::space::slice::max_abs(&u) * self.decades(-5.0, 0.5);
        let v = match self.below(5) {
            0 => vec![0.0; n],
            1 | 2 => self.point(n),
            _ => along(&u, gap, &self.numbers(n)),
        };
        [u, v]
    }
}

/// `from + length · direction`.
pub(super) fn along(from: &[f64], length: f64, direction: &[f64]) -> Vec<f64> {
    from.iter().zip(direction).map(|(from, direction)| from + length * direction).collect()
}
