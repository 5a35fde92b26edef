//! A plot with axes and a legend. Detail below a pixel is dropped, so its size stays bounded.

use std::{collections::HashSet, fmt::Write};

use svg::Node;
use svg::node::element::{Group, Path, Rectangle, SVG, Text};

use super::Axis;
use crate::terminal::inert;

pub type Point = [f64; 2];

const SIZE: Point = [800.0, 540.0];
const LEFT: f64 = 90.0;
const TOP: f64 = 78.0;
const INK: &str = "#222";

/// A colour and a width in pixels.
#[derive(Clone, Copy)]
pub struct Pen {
    colour: &'static str,
    width: f64,
    opacity: f64,
    is_dashed: bool,
}

impl Pen {
    pub const fn new(colour: &'static str, width: f64) -> Self {
        Self { colour, width, opacity: 1.0, is_dashed: false }
    }

    pub const fn faint(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub const fn with_width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    pub const fn dashed(self) -> Self {
        Self { is_dashed: true, ..self }
    }

    fn stroke(self, data: String) -> Path {
        let path = Path::new().set("d", data).set("fill", "none").set("stroke", self.colour);
        let path = path.set("stroke-width", self.width).set("opacity", self.opacity);
        if self.is_dashed { path.set("stroke-dasharray", "7 6") } else { path }
    }
}

pub struct Canvas {
    pub axes: [Axis; 2],
    frame: Group,
    plot: SVG,
    /// Where the next entry of the legend starts.
    legend: Point,
}

impl Canvas {
    pub fn new(title: &str, axes: [Axis; 2]) -> Self {
        let mut frame = Group::new().add(text([0.0, -54.0], title, "start").set("font-size", 17));
        let mut grid = String::new();
        for (value, label) in axes[0].ticks() {
            let x = axes[0].fraction(value) * SIZE[0];
            let _ = write!(grid, "M{x:.1} 0V{}", SIZE[1]);
            frame.append(text([x, SIZE[1] + 18.0], &label, "middle"));
        }
        for (value, label) in axes[1].ticks() {
            let y = (1.0 - axes[1].fraction(value)) * SIZE[1];
            let _ = write!(grid, "M0 {y:.1}H{}", SIZE[0]);
            frame.append(text([-8.0, y + 4.0], &label, "end"));
        }
        frame.append(Pen::new("#e8eaed", 1.0).stroke(grid));
        frame.append(Pen::new("#999", 1.0).stroke(format!("M0 0H{}V{}H0z", SIZE[0], SIZE[1])));
        // An inner svg element clips what is drawn in it.
        let plot = SVG::new().set("width", SIZE[0]).set("height", SIZE[1]);
        Self { axes, frame, plot, legend: [0.0, -32.0] }
    }

    /// A canvas with one scale on both axes, that holds these points.
    pub fn map(title: &str, points: impl Iterator<Item = Point> + Clone) -> Self {
        let axes = [0, 1].map(|axis| Axis::around(points.clone().map(|point| point[axis])));
        let scale = (axes[0].span() / SIZE[0]).max(axes[1].span() / SIZE[1]);
        Self::new(title, [0, 1].map(|axis| axes[axis].with_span(scale * SIZE[axis])))
    }

    pub fn name_axes(&mut self, x: &str, y: &str) {
        self.frame.append(text([SIZE[0] / 2.0, SIZE[1] + 38.0], x, "middle"));
        self.frame.append(
            text([-SIZE[1] / 2.0, 18.0 - LEFT], y, "middle").set("transform", "rotate(-90)"),
        );
    }

    /// Adds an entry to the legend.
    pub fn explain(&mut self, pen: Pen, name: &str) {
        let width = 42.0 + 6.8 * name.chars().count() as f64;
        if self.legend[0] + width > SIZE[0] {
            self.legend = [0.0, self.legend[1] + 18.0];
        }
        let ([x, y], (indent, length)) =
            (self.legend, if pen.width > 5.0 { (12.0, 0) } else { (0.0, 20) });
        self.frame.append(pen.stroke(format!("M{:.0} {y}h{length}", x + indent)));
        self.frame.append(text([x + 26.0, y + 4.0], name, "start"));
        self.legend[0] += width;
    }

    pub fn pixel(&self, [x, y]: Point) -> Point {
        [self.axes[0].fraction(x) * SIZE[0], (1.0 - self.axes[1].fraction(y)) * SIZE[1]]
    }

    pub fn polyline(&mut self, pen: Pen, points: &[Point]) {
        self.segments(pen, points.windows(2).map(|ends| [ends[0], ends[1]]));
    }

    pub fn segments(&mut self, pen: Pen, segments: impl IntoIterator<Item = [Point; 2]>) {
        let (mut data, mut last, mut seen) = (String::new(), None, HashSet::new());
        for ends in segments.into_iter().filter_map(|ends| clip(ends.map(|end| self.pixel(end)))) {
            let [from, to] = ends.map(|end| cell(end, 1.0));
            if from == to || !seen.insert([from.min(to), from.max(to)]) {
                continue;
            }
            if last.replace(to) != Some(from) {
                let _ = write!(data, "M{:.1} {:.1}", ends[0][0], ends[0][1]);
            }
            let _ = write!(data, "L{:.1} {:.1}", ends[1][0], ends[1][1]);
        }
        self.plot.append(pen.stroke(data));
    }

    /// Draws dots as wide as the pen, leaving out those that another would hide.
    pub fn dots(&mut self, pen: Pen, points: impl IntoIterator<Item = Point>) {
        let (mut data, mut seen) = (String::new(), HashSet::new());
        for [x, y] in points.into_iter().map(|point| self.pixel(point)) {
            if clip([[x, y]; 2]).is_some() && seen.insert(cell([x, y], pen.width)) {
                let _ = write!(data, "M{x:.1} {y:.1}h0");
            }
        }
        self.plot.append(Pen { is_dashed: false, ..pen }.stroke(data));
    }

    /// Fills polygons, in a lighter shade of their outline.
    pub fn polygons<const N: usize>(
        &mut self,
        pen: Pen,
        polygons: impl IntoIterator<Item = [Point; N]>,
    ) {
        let (mut data, mut seen) = (String::new(), HashSet::new());
        for corners in polygons.into_iter().map(|corners| corners.map(|corner| self.pixel(corner)))
        {
            if corners.as_flattened().iter().all(|value| value.is_finite())
                && seen.insert(corners.map(|corner| cell(corner, 4.0)))
            {
                for (index, [x, y]) in corners.into_iter().enumerate() {
                    let _ = write!(data, "{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' });
                }
                data.push('z');
            }
        }
        self.plot.append(pen.stroke(data).set("fill", pen.colour).set("fill-opacity", 0.15));
    }

    /// Writes a name as large as fits between two corners, along the longer side.
    pub fn name_in(&mut self, corners: [Point; 2], name: &str) {
        let [a, b] = corners.map(|corner| self.pixel(corner));
        let (width, height) = ((a[0] - b[0]).abs(), (a[1] - b[1]).abs());
        let by_length = width.max(height) / (0.62 * inert(name).chars().count() as f64);
        let size = by_length.min(0.8 * width.min(height)).min(20.0);
        let (x, y) = (a[0].midpoint(b[0]), a[1].midpoint(b[1]));
        let turn = if height > width { -90 } else { 0 };
        let placed = format!("translate({x:.1} {y:.1}) rotate({turn}) scale({:.3})", size / 12.0);
        self.plot.append(text([0.0, 4.0], name, "middle").set("transform", placed));
    }

    pub fn finish(self) -> String {
        let (width, height) = (LEFT + SIZE[0] + 40.0, TOP + SIZE[1] + 48.0);
        let content =
            self.frame.add(self.plot).set("transform", format!("translate({LEFT} {TOP})"));
        let page = SVG::new().set("viewBox", (0.0, 0.0, width, height)).set("width", width);
        let page = page.set("font-family", "sans-serif").set("font-size", 12).set("fill", INK);
        let page = page.set("stroke-linecap", "round").set("stroke-linejoin", "round");
        let paper = Rectangle::new().set("width", width).set("height", height).set("fill", "white");
        page.add(paper).add(content).to_string() + "\n"
    }
}

fn text([x, y]: Point, content: &str, anchor: &str) -> Text {
    Text::new(inert(content))
        .set("x", format!("{x:.1}"))
        .set("y", format!("{y:.1}"))
        .set("text-anchor", anchor)
}

fn cell(pixel: Point, size: f64) -> [i32; 2] {
    pixel.map(|value| (value / size).round() as i32)
}

/// The part of a segment that is on the plot or just beside it.
fn clip([from, to]: [Point; 2]) -> Option<[Point; 2]> {
    const BESIDE: f64 = 10.0;
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for axis in 0..2 {
        let run = to[axis] - from[axis];
        if !run.is_finite() {
            return None;
        }
        let [a, b] = [-BESIDE, SIZE[axis] + BESIDE].map(|side| (side - from[axis]) / run);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    (enter <= leave).then(|| {
        [enter, leave].map(|t| [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis])))
    })
}
