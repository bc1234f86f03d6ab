//! Random operators for a scheme, and random triangular schemes.

use crate::affine::{Affine, DIMENSION};
use crate::reader::{Values, printed};
use faer::Mat;
use fejer::scheme::{Instance, Scheme};

pub struct Random(rand_mt::Mt);

pub fn rows(matrix: &Mat<f64>) -> Vec<Vec<f64>> {
    matrix.row_iter().map(|row| row.iter().copied().collect()).collect()
}

impl Random {
    pub fn new(seed: u32) -> Self {
        Self(rand_mt::Mt::new(seed))
    }

    pub fn below(&mut self, n: usize) -> usize {
        self.0.next_u32() as usize % n
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// Between −1 and 1.
    pub fn number(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / f64::from(u32::MAX) * 2.0 - 1.0
    }

    pub fn vector(&mut self) -> Vec<f64> {
        (0..DIMENSION).map(|_| self.number()).collect()
    }

    /// A matrix whose singular values are between 0.2 and 1.8, so that it may be inverted.
    pub fn matrix(&mut self) -> Mat<f64> {
        Mat::from_fn(DIMENSION, DIMENSION, |i, j| f64::from(i == j) + 0.4 * self.number())
    }

    /// A value for each operator and a start, for the library and for the reader.
    ///
    /// Convex functions are quadratics off the origin, so that their resolvents are not linear.
    pub fn instance(&mut self, scheme: &Scheme) -> (Instance, Values) {
        let file: toml::Table = scheme.text().parse().unwrap();
        let (mut text, mut values) = ("[operators]\n".to_owned(), Values::default());
        for (name, declaration) in
            file.get("operators").and_then(toml::Value::as_table).into_iter().flatten()
        {
            let (root, target) = (self.matrix(), self.vector());
            let square = root.transpose() * &root;
            let matrix = |matrix: Mat<f64>| {
                (format!("matrix = {:?}", rows(&matrix)), Affine::linear(matrix))
            };
            let (given, value) = match declaration["class"].as_str().unwrap() {
                "spd" => matrix(square),
                "linear" => matrix(root),
                "monotone" if self.below(2) == 0 => matrix(root),
                _ => (
                    format!(
                        "function = 'least_squares', matrix = {:?}, target = {target:?}",
                        rows(&root)
                    ),
                    Affine {
                        slope: square,
                        offset: -(root.transpose() * Affine::vector(&target).offset),
                    },
                ),
            };
            text += &format!("{name} = {{ {given} }}\n");
            values.set(name, value.clone());
            values.set(printed(name), value);
        }
        text += "[start]\n";
        scheme
            .variables()
            .iter()
            .for_each(|name| text += &format!("{name} = {:?}\n", self.vector()));
        (Instance::parse(&text).unwrap(), values)
    }

    /// `M = C D C*` for a random `C` and a `D` that is mostly positive, and a `T` that cancels it
    /// above the diagonal. The variables are listed in a random order.
    pub fn scheme(&mut self) -> Scheme {
        let n = 1 + self.below(4);
        let factors = [
            ("0", "0"),
            ("1", "1"),
            ("1", "1"),
            ("-1", "-1"),
            ("t", "t"),
            ("-1/2", "-1/2"),
            ("K", "K^*"),
            ("Delta", "Delta"),
        ];
        let mut m = vec![vec!["0".to_owned(); n]; n];
        for _ in 0..=self.below(n + 1) {
            let weight = self.pick(&["1", "1/t", "s", "Delta^-1", "2", "1/s - t", "1 - s*K*K^*/4"]);
            let column: Vec<_> = (0..n).map(|_| self.pick(&factors)).collect();
            for (i, j) in (0..n * n).map(|at| (at / n, at % n)) {
                m[i][j] += &format!(" + ({})*({weight})*({})", column[i].0, column[j].1);
            }
        }
        let (forward, mut operators) = (self.below(3) == 0, String::new());
        let (mut t, mut f) = (m.clone(), vec![vec!["0".to_owned(); n]; n]);
        for i in 0..n {
            let own = self.pick(&[
                "A#",
                "t*A#",
                "A#^-1",
                "(s*A#)^-1",
                "A# + 1",
                "2*A#^-1",
                "(A# + t)^-1",
            ]);
            operators +=
                &format!("A{i} = {{ class = '{}' }}\n", self.pick(&["monotone", "convex"]));
            for j in 0..n {
                let explicit = self.pick(&["0", "0", "h", "K^* * h * K", "t*h - 1"]);
                t[i][j] = match i.cmp(&j) {
                    std::cmp::Ordering::Less => format!("-({})", m[i][j]),
                    std::cmp::Ordering::Equal => own.replace('#', &i.to_string()),
                    _ if forward && self.below(3) == 0 => explicit.to_owned(),
                    _ => self.pick(&[&*m[i][j], &m[i][j], "0", "-K", "sqrt(s)"]).to_owned(),
                };
                if forward && self.below(n) == 0 {
                    f[i][j] = explicit.to_owned();
                }
            }
        }
        let mut order: Vec<_> = (0..n).collect();
        (1..n).for_each(|i| order.swap(i, self.below(i + 1)));
        let array = |array: &[Vec<String>]| {
            let row = |&i: &usize| order.iter().map(|&j| array[i][j].clone()).collect();
            format!("{:?}", order.iter().map(row).collect::<Vec<Vec<_>>>())
        };
        let blocks = format!("T = {}\nM = {}\nF = {}\n", array(&t), array(&m), array(&f));
        for (name, class) in [("K", "'linear'"), ("Delta", "'spd'"), ("h", "'convex', smooth = 9")]
        {
            if blocks.contains(name) {
                operators += &format!("{name} = {{ class = {class} }}\n");
            }
        }
        let text = format!(
            "variables = {:?}\nrelaxation = '{}'\n[parameters]\nt = '{}'\ns = {}\ntheta = 1.3\n[operators]\n{operators}[blocks]\n{blocks}",
            Vec::from_iter(order.iter().map(|i| format!("x{i}"))),
            self.pick(&["1", "1", "theta", "1/2"]),
            self.pick(&["0.7", "1.9", "s/3", "0.3 + 1/(k + 2)"]),
            self.pick(&[0.45, 1.1]),
        );
        Scheme::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"))
    }
}
