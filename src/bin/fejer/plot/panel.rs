//! The layout of one chart: frame, ticks, data, colour bar and legend.

use super::axis::Scale;
use super::canvas::Canvas;
use super::{Chart, Point, Series, Shading};
use plotters::style::text_anchor::HPos;
use plotters::style::{BLACK, RGBColor, WHITE};
use std::collections::HashSet;

pub(super) const WIDTH: f64 = 600.0;
const LEFT: f64 = 90.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = 400.0;
const LEGEND_TOP: f64 = BOTTOM + 62.0;
const LEGEND_ROW: f64 = 19.0;
/// A generous width for one character of the legend. No font is at hand to measure it.
const CHARACTER: f64 = 7.2;
const GRID: RGBColor = RGBColor(228, 228, 228);
const GRAY: RGBColor = RGBColor(150, 150, 150);

/// Okabe and Ito's colours, which colour-blind readers can tell apart, then three darker ones.
const PALETTE: [RGBColor; 10] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(136, 34, 85),
    RGBColor(128, 128, 128),
    RGBColor(120, 120, 20),
];

/// Five evenly spaced colours of viridis, by van der Walt and Smith.
const RAMP: [[f64; 3]; 5] =
    [[68., 1., 84.], [59., 82., 139.], [33., 145., 140.], [94., 201., 98.], [253., 231., 37.]];

fn ramp(share: f64) -> RGBColor {
    let at = share.clamp(0.0, 1.0) * 4.0;
    let below = (at as usize).min(3);
    let (low, high, part) = (RAMP[below], RAMP[below + 1], at - below as f64);
    let [r, g, b] = [0, 1, 2].map(|k| (low[k] + part * (high[k] - low[k])).round() as u8);
    RGBColor(r, g, b)
}

impl Series {
    fn points(&self) -> &[Point] {
        let (Self::Line(points) | Self::Scatter(points) | Self::Circle(points)) = self;
        points
    }
}

impl Shading {
    /// Two opposite corners, which coincide for a point, and the value.
    fn items(&self) -> Vec<([Point; 2], f64)> {
        match self {
            Self::Points(points) => points.iter().map(|&(at, value)| ([at, at], value)).collect(),
            Self::Cells(cells) => cells.clone(),
        }
    }
}

pub(super) struct Panel<'a> {
    chart: &'a Chart,
    right: f64,
    x: Scale<'a>,
    y: Scale<'a>,
    bar: Option<Scale<'a>>,
    shaded: Vec<([Point; 2], f64)>,
    is_heat_map: bool,
    /// The number of points that the axes cannot show.
    hidden: usize,
}

impl<'a> Panel<'a> {
    pub fn new(chart: &'a Chart) -> Self {
        let shows = |&(x, y): &Point| chart.x.coordinate(x).and(chart.y.coordinate(y)).is_some();
        let points = || chart.series.iter().flat_map(|(_, series)| series.points());
        let (mut shaded, mut hidden) = (Vec::new(), points().filter(|at| !shows(at)).count());
        let bar = chart.shading.as_ref().map(|(bar, shading)| {
            shaded = shading.items();
            hidden += shaded.len();
            shaded.retain(|(at, value)| at.iter().all(shows) && bar.coordinate(*value).is_some());
            hidden -= shaded.len();
            Scale::fit(bar, shaded.iter().map(|item| item.1), 0.0)
        });
        let is_heat_map = matches!(chart.shading, Some((_, Shading::Cells(_))));
        let margin = if is_heat_map { 0.0 } else { 0.04 };
        let shown =
            || points().filter(|at| shows(at)).chain(shaded.iter().flat_map(|item| &item.0));
        let mut x = Scale::fit(&chart.x, shown().map(|at| at.0), margin);
        let mut y = Scale::fit(&chart.y, shown().map(|at| at.1), margin);
        let right = WIDTH - if bar.is_some() { 110.0 } else { 30.0 };
        if chart.equal_aspect {
            let aspect = (right - LEFT) / (BOTTOM - TOP);
            x.widen_to(y.span() * aspect);
            y.widen_to(x.span() / aspect);
        }
        Self { chart, right, x, y, bar, shaded, is_heat_map, hidden }
    }

    pub fn height(&self) -> f64 {
        self.legend().last().map_or(LEGEND_TOP - 6.0, |entry| entry.at.1 + LEGEND_ROW)
    }

    fn across(&self, share: f64) -> f64 {
        LEFT + share * (self.right - LEFT)
    }

    fn pixel(&self, (x, y): Point) -> Option<Point> {
        Some((self.across(self.x.share(x)?), up(self.y.share(y)?)))
    }

    pub fn draw(&self, canvas: &Canvas) {
        self.draw_axes(canvas);
        if let Some(bar) = &self.bar {
            self.draw_shading(canvas, bar);
            self.draw_bar(canvas, bar);
        }
        frame(canvas, LEFT, self.right);
        for (k, (_, series)) in self.chart.series.iter().enumerate() {
            let pixels: Vec<_> = series.points().iter().map(|&at| self.pixel(at)).collect();
            for run in pixels.split(Option::is_none) {
                self.draw_series(canvas, k, &run.iter().flatten().copied().collect::<Vec<_>>());
            }
        }
        for Entry { series, text, at: (x, y) } in self.legend() {
            match series.map(|k| (k, &self.chart.series[k].1)) {
                Some((k, Series::Scatter(_))) => self.draw_series(canvas, k, &[(x + 11.0, y)]),
                Some((k, _)) => self.draw_series(canvas, k, &[(x, y), (x + 22.0, y)]),
                None => {}
            }
            canvas.text(
                &text,
                (x + if series.is_some() { 28.0 } else { 0.0 }, y),
                12.0,
                HPos::Left,
            );
        }
    }

    fn draw_axes(&self, canvas: &Canvas) {
        let middle = self.across(0.5);
        canvas.text(&shortened(&self.chart.title, 66), (middle, TOP - 18.0), 14.0, HPos::Center);
        canvas.text(
            &shortened(&self.x.axis.label, 66),
            (middle, BOTTOM + 37.0),
            13.0,
            HPos::Center,
        );
        canvas.upright_text(&shortened(&self.y.axis.label, 54), (16.0, up(0.5)), 13.0);
        for (share, label) in self.x.ticks() {
            let x = self.across(share);
            canvas.line(&[(x, TOP), (x, BOTTOM)], GRID, 0.8);
            canvas.line(&[(x, BOTTOM), (x, BOTTOM + 4.0)], BLACK, 1.0);
            canvas.text(&label, (x, BOTTOM + 15.0), 12.0, HPos::Center);
        }
        for (share, label) in self.y.ticks() {
            let y = up(share);
            canvas.line(&[(LEFT, y), (self.right, y)], GRID, 0.8);
            canvas.line(&[(LEFT - 4.0, y), (LEFT, y)], BLACK, 1.0);
            canvas.text(&label, (LEFT - 7.0, y), 12.0, HPos::Right);
        }
    }

    fn draw_series(&self, canvas: &Canvas, k: usize, pixels: &[Point]) {
        let is_circle = |series: &Series| matches!(series, Series::Circle(_));
        let series = &self.chart.series[k].1;
        let before = self.chart.series[..k].iter();
        let turn = before.filter(|(_, other)| is_circle(other) == is_circle(series)).count();
        // The palette's first colour, blue, would be lost in the ramp.
        let colour = PALETTE[(turn + usize::from(self.bar.is_some())) % PALETTE.len()];
        match (series, pixels) {
            (Series::Circle(_), _) => {
                canvas.line(pixels, [GRAY, BLACK, PALETTE[0], PALETTE[1]][turn % 4], 1.3);
            }
            (Series::Scatter(_), _) | (_, [_]) => {
                for &at in pixels {
                    canvas.dot(at, 4.4, WHITE);
                    canvas.dot(at, 3.6, colour);
                }
            }
            _ => canvas.line(&thinned(pixels), colour, 1.6),
        }
    }

    fn draw_shading(&self, canvas: &Canvas, bar: &Scale) {
        let radius = if self.shaded.len() > 200 { 1.7 } else { 3.6 };
        let place = |&([a, b], value): &([Point; 2], f64)| {
            Some(([self.pixel(a)?, self.pixel(b)?], ramp(bar.share(value)?)))
        };
        let mut items: Vec<_> = self.shaded.iter().rev().filter_map(place).collect();
        // Of the dots on one pixel, only the last can be seen.
        let mut taken = HashSet::new();
        items.retain(|([at, _], _)| self.is_heat_map || taken.insert((at.0 as i32, at.1 as i32)));
        for (corners, colour) in items.into_iter().rev() {
            if self.is_heat_map {
                canvas.rectangle(corners, colour);
            } else {
                canvas.dot(corners[0], radius, colour);
            }
        }
    }

    fn draw_bar(&self, canvas: &Canvas, bar: &Scale) {
        let (left, right) = (self.right + 14.0, self.right + 28.0);
        for band in (0..60).map(f64::from) {
            let corners = [(left, up(band / 60.0)), (right, up((band + 1.0) / 60.0))];
            canvas.rectangle(corners, ramp((band + 0.5) / 60.0));
        }
        frame(canvas, left, right);
        for (share, label) in bar.ticks() {
            canvas.line(&[(right, up(share)), (right + 4.0, up(share))], BLACK, 1.0);
            canvas.text(&label, (right + 7.0, up(share)), 12.0, HPos::Left);
        }
        canvas.upright_text(&shortened(&bar.axis.label, 54), (WIDTH - 18.0, up(0.5)), 13.0);
    }

    /// Entries flow in rows below the frame, where they hide no data.
    fn legend(&self) -> Vec<Entry> {
        let labels =
            self.chart.series.iter().enumerate().filter(|(_, (label, _))| !label.is_empty());
        let note = (self.hidden > 0).then(|| {
            let points = if self.hidden == 1 { "point" } else { "points" };
            (None, format!("{} {points} left out: not finite, or ≤ 0 on a log scale", self.hidden))
        });
        let mut next = (LEFT, LEGEND_TOP);
        let place = |(series, text): (Option<usize>, String)| {
            let width = 42.0 + CHARACTER * text.chars().count() as f64;
            let fits = next.0 == LEFT || next.0 + width <= WIDTH;
            let at = if fits { next } else { (LEFT, next.1 + LEGEND_ROW) };
            next = (at.0 + width, at.1);
            Entry { series, text, at }
        };
        labels
            .map(|(k, (label, _))| (Some(k), shortened(label, 64)))
            .chain(note)
            .map(place)
            .collect()
    }
}

struct Entry {
    series: Option<usize>,
    text: String,
    at: Point,
}

fn up(share: f64) -> f64 {
    BOTTOM - share * (BOTTOM - TOP)
}

fn frame(canvas: &Canvas, left: f64, right: f64) {
    let corners = [(left, TOP), (right, TOP), (right, BOTTOM), (left, BOTTOM), (left, TOP)];
    canvas.line(&corners, BLACK, 1.0);
}

fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// Of each stretch within one column of pixels, the ends and the extremes. It looks the same.
fn thinned(pixels: &[Point]) -> Vec<Point> {
    let keep = |run: &[Point]| {
        let height = |a: &usize, b: &usize| run[*a].1.total_cmp(&run[*b].1);
        let extremes = [(0..run.len()).min_by(height), (0..run.len()).max_by(height)];
        let mut kept: Vec<_> = extremes.into_iter().flatten().chain([0, run.len() - 1]).collect();
        kept.sort_unstable();
        kept.dedup();
        kept.into_iter().map(|k| run[k]).collect::<Vec<_>>()
    };
    pixels.chunk_by(|a, b| a.0.floor() == b.0.floor()).flat_map(keep).collect()
}
