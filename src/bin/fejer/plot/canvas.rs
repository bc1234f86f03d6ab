//! Lines, dots, boxes and text on plotters' SVG backend, in pixels from a movable origin.

use super::Point;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// plotters rounds to whole units, which makes curves jagged. So a pixel is this many units.
const FINE: f64 = 10.0;

/// Drawing into a string cannot fail, so the backend's results are dropped.
pub(super) struct Canvas<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    pub origin: Point,
}

pub(super) fn draw((width, height): Point, paint: impl FnOnce(&mut Canvas)) -> String {
    let (mut svg, size) = (String::new(), (units(width), units(height)));
    {
        let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        let _ = area.fill(&WHITE);
        paint(&mut Canvas { area, origin: (0.0, 0.0) });
    }
    let declared = format!("width=\"{}\" height=\"{}\"", size.0, size.1);
    svg.replacen(&declared, &format!("width=\"{width}\" height=\"{height}\""), 1)
        .replace("<polyline ", "<polyline stroke-linejoin=\"round\" ")
        // Smoothed edges would show as seams between the cells of a heat map.
        .replace("<rect ", "<rect shape-rendering=\"crispEdges\" ")
}

fn units(pixels: f64) -> u32 {
    (pixels * FINE).round() as u32
}

impl Canvas<'_> {
    fn at(&self, (x, y): Point) -> (i32, i32) {
        (units(self.origin.0 + x) as i32, units(self.origin.1 + y) as i32)
    }

    pub fn line(&self, points: &[Point], colour: RGBColor, width: f64) {
        let points: Vec<_> = points.iter().map(|&point| self.at(point)).collect();
        let _ = self.area.draw(&PathElement::new(points, colour.stroke_width(units(width))));
    }

    pub fn dot(&self, centre: Point, radius: f64, colour: RGBColor) {
        let _ = self.area.draw(&Circle::new(self.at(centre), units(radius), colour.filled()));
    }

    pub fn rectangle(&self, corners: [Point; 2], colour: RGBColor) {
        let _ = self.area.draw(&Rectangle::new(corners.map(|at| self.at(at)), colour.filled()));
    }

    pub fn text(&self, text: &str, at: Point, size: f64, anchor: HPos) {
        self.write(text, at, font(size).into(), anchor);
    }

    /// Centred text that reads upwards.
    pub fn upright_text(&self, text: &str, at: Point, size: f64) {
        self.write(text, at, font(size).transform(FontTransform::Rotate270).into(), HPos::Center);
    }

    fn write(&self, text: &str, at: Point, style: TextStyle, anchor: HPos) {
        // plotters escapes markup, but not the characters that XML forbids.
        let forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        let style = style.pos(Pos::new(anchor, VPos::Center));
        let _ = self.area.draw_text(&text.replace(forbidden, " "), &style, self.at(at));
    }
}

fn font(size: f64) -> FontDesc<'static> {
    // The backend divides the size by 1.24.
    ("sans-serif", size * FINE * 1.24).into_font()
}
