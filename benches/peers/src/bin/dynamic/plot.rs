//! A log-log plot of time against order, as SVG.

use recurra_peers::duration;
use std::ops::RangeInclusive;

const WIDTH: f64 = 860.0;
const HEIGHT: f64 = 500.0;
/// The edges of the area within the axes. The legend stands to its right.
const LEFT: f64 = 70.0;
const RIGHT: f64 = 620.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 445.0;

pub struct Curve {
    pub name: String,
    pub colour: &'static str,
    pub dashed: bool,
    /// Orders with their seconds.
    pub points: Vec<(f64, f64)>,
}

/// Whole powers of ten, laid out between two coordinates.
struct Axis {
    decades: RangeInclusive<i32>,
    ends: [f64; 2],
}

impl Axis {
    fn around(values: impl Iterator<Item = f64> + Clone, ends: [f64; 2]) -> Self {
        let least = values.clone().fold(f64::INFINITY, f64::min).log10().floor();
        let greatest = values.fold(0.0, f64::max).log10().ceil();
        Self { decades: least as i32..=greatest as i32, ends }
    }

    fn place(&self, value: f64) -> f64 {
        let (first, last) = (f64::from(*self.decades.start()), f64::from(*self.decades.end()));
        self.ends[0] + (self.ends[1] - self.ends[0]) * (value.log10() - first) / (last - first)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        self.decades.clone().map(|decade| format!("1e{decade}").parse().unwrap())
    }
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{words}</text>"#)
}

fn line(points: &[(f64, f64)], style: &str) -> String {
    let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    format!(r#"<polyline points="{}" fill="none" {style}/>"#, points.join(" "))
}

pub fn svg(title: &str, curves: &[Curve]) -> String {
    let points = curves.iter().flat_map(|curve| &curve.points);
    let orders = Axis::around(points.clone().map(|point| point.0), [LEFT, RIGHT]);
    let times = Axis::around(points.map(|point| point.1), [BOTTOM, TOP]);
    let mut parts = vec![
        format!(r#"<title>{title}</title><rect width="100%" height="100%" fill="white"/>"#),
        format!(r#"<g font-size="16">{}</g>"#, text(LEFT, TOP - 20.0, "start", title)),
        text((LEFT + RIGHT) / 2.0, BOTTOM + 42.0, "middle", "Order"),
    ];
    let grid = r##"stroke="#ddd""##;
    for order in orders.ticks() {
        let x = orders.place(order);
        parts.push(line(&[(x, TOP), (x, BOTTOM)], grid));
        parts.push(text(x, BOTTOM + 20.0, "middle", &order.to_string()));
    }
    for seconds in times.ticks() {
        let (y, label) = (times.place(seconds), duration(seconds));
        parts.push(line(&[(LEFT, y), (RIGHT, y)], grid));
        parts.push(text(LEFT - 8.0, y + 4.0, "end", &label.replace(".00", "").replace(".0", "")));
    }
    for (i, Curve { name, colour, dashed, points }) in curves.iter().enumerate() {
        let dashes = if *dashed { "6 4" } else { "none" };
        let style = format!(r#"stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}""#);
        let points: Vec<_> =
            points.iter().map(|&(k, t)| (orders.place(k), times.place(t))).collect();
        parts.push(line(&points, &style));
        let dot =
            |(x, y): &_| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#);
        parts.extend(points.iter().map(dot));
        let y = TOP + 10.0 + 24.0 * i as f64;
        parts.push(line(&[(RIGHT + 16.0, y), (RIGHT + 42.0, y)], &style));
        parts.push(text(RIGHT + 50.0, y + 4.0, "start", name));
    }
    let frame =
        format!(r#"viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13""#);
    format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {frame}>\n{}\n</svg>\n", parts.join("\n"))
}
