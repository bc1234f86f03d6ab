//! Axes: their ranges, and their ticks at round numbers.

/// A label, and a linear or a logarithmic scale.
pub struct Axis {
    pub(super) label: String,
    logarithmic: bool,
}

impl Axis {
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: false }
    }

    pub fn log(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: true }
    }

    /// The value or its logarithm, if the axis can show it. The limit keeps differences finite.
    pub(super) fn coordinate(&self, value: f64) -> Option<f64> {
        Some(if self.logarithmic { value.log10() } else { value }).filter(|at| at.abs() <= 1e300)
    }

    /// The edges of cells with these centres, half-way between neighbours along the axis.
    pub(super) fn edges(&self, centres: &[f64]) -> Vec<f64> {
        let at: Vec<f64> =
            centres.iter().map(|&c| self.coordinate(c).unwrap_or(f64::NAN)).collect();
        let edges = match at[..] {
            [] => Vec::new(),
            [only] => vec![only - 0.5, only + 0.5],
            _ => {
                let outer = |end: usize, next: usize| 1.5 * at[end] - 0.5 * at[next];
                let inner = at.windows(2).map(|pair| pair[0].midpoint(pair[1]));
                [outer(0, 1)]
                    .into_iter()
                    .chain(inner)
                    .chain([outer(at.len() - 1, at.len() - 2)])
                    .collect()
            }
        };
        edges
            .into_iter()
            .map(|edge| if self.logarithmic { 10f64.powf(edge) } else { edge })
            .collect()
    }
}

/// An axis with the range of coordinates that it shows.
pub(super) struct Scale<'a> {
    pub axis: &'a Axis,
    low: f64,
    high: f64,
}

impl<'a> Scale<'a> {
    /// The range of the values, with the share `margin` of it added on each side.
    pub fn fit(axis: &'a Axis, values: impl Iterator<Item = f64>, margin: f64) -> Self {
        let ends = values.filter_map(|value| axis.coordinate(value)).map(|at| (at, at));
        let (low, high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0));
        let size = if axis.logarithmic { 1.0 } else { low.abs().max(high.abs()) };
        // Ticks could not tell the ends of a narrower range apart.
        let room = match high - low {
            _ if size < 1e-290 => 1.0,
            span if span < 1e-7 * size => 0.1 * size,
            span => margin * span,
        };
        Self { axis, low: low - room, high: high + room }
    }

    pub fn span(&self) -> f64 {
        self.high - self.low
    }

    pub fn widen_to(&mut self, span: f64) {
        let room = (span - self.span()).max(0.0) / 2.0;
        (self.low, self.high) = (self.low - room, self.high + room);
    }

    /// Where the value lies, from 0 at the low end to 1 at the high one.
    pub fn share(&self, value: f64) -> Option<f64> {
        Some((self.axis.coordinate(value)? - self.low) / self.span())
    }

    /// The share and the label of each tick.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        if self.axis.logarithmic && self.span() >= 2.0 {
            let step = round_step(self.span() / 8.0).max(1.0);
            let tick = |at: f64| ((at - self.low) / self.span(), power_of_ten(at as i32));
            return multiples(step, self.low, self.high).map(tick).collect();
        }
        let values: Vec<(f64, f64)> = if self.axis.logarithmic && self.span() >= 0.8 {
            let decades = multiples(1.0, self.low - 1.0, self.high).map(|at| 10f64.powf(at));
            decades.flat_map(|unit| [1.0, 2.0, 5.0].map(|digit| (digit * unit, unit))).collect()
        } else {
            let value = |at: f64| if self.axis.logarithmic { 10f64.powf(at) } else { at };
            let (low, high) = (value(self.low), value(self.high));
            let step = round_step((high - low) / 7.0);
            multiples(step, low, high).map(|value| (value, step)).collect()
        };
        let tick = |(value, step)| Some((self.share(value)?, label(value, step)));
        values
            .into_iter()
            .filter_map(tick)
            .filter(|(at, _)| (-1e-9..1.0 + 1e-9).contains(at))
            .collect()
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `size`.
fn round_step(size: f64) -> f64 {
    let unit = 10f64.powf(size.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|digit| digit * unit >= size).unwrap_or(10.0) * unit
}

fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - 1e-9).ceil();
    (0..12).map(move |k| (first + f64::from(k)) * step).filter(move |at| *at <= high + 1e-9 * step)
}

/// The value, with the digits that tell it from its neighbours a `step` away.
fn label(value: f64, step: f64) -> String {
    let exponent = |x: f64| (x.abs().log10() + 1e-9).floor();
    let text = if value == 0.0 {
        "0".to_owned()
    } else if step < 1e5 && (step > 0.9e-4 || value.abs() >= 0.01) {
        format!("{value:.*}", -exponent(step) as usize)
    } else {
        format!("{value:.*e}", (exponent(value) - exponent(step)) as usize)
    };
    text.replace('-', "−")
}

fn power_of_ten(exponent: i32) -> String {
    let raised = |digit: char| {
        digit.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻')
    };
    "10".chars().chain(exponent.to_string().chars().map(raised)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis, low: f64, high: f64) -> String {
        let ticks = Scale::fit(&axis, [low, high].into_iter(), 0.0).ticks();
        ticks.into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_numbers_within_the_range() {
        assert_eq!(labels(Axis::linear(""), -0.25, 0.9), "−0.2 0 0.2 0.4 0.6 0.8");
        assert_eq!(labels(Axis::linear(""), 0.0, 1.6e6), "0 5e5 1.0e6 1.5e6");
        assert_eq!(labels(Axis::log(""), 1e-2, 10.0), "10⁻² 10⁻¹ 10⁰ 10¹");
        assert_eq!(labels(Axis::log(""), 0.3, 12.0), "0.5 1 2 5 10");
        assert_eq!(labels(Axis::log(""), 2.0, 6.0), "2 3 4 5 6");
    }
}
