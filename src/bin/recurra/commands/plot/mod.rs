//! The `plot` command: the terms on the left, and the roots on the right.

mod roots;
mod terms;

use crate::arguments::{Globals, number, word};
use crate::failure::{Failure, Outcome, bad};
use crate::{ring::check_exact_index, sequence::SequenceArguments};
use plotters::chart::MeshStyle;
use plotters::coord::{Shift, ranged1d::ValueFormatter};
use plotters::prelude::*;
use recurra::num_bigint::BigInt;
use serde_json::json;
use std::{io, path::PathBuf};

/// More points than this are a smear, and a file of megabytes.
const MAX_COUNT: usize = 10_000;

const HEIGHT: u32 = 460;
const TERMS_WIDTH: u32 = 680;
const ROOTS_WIDTH: u32 = 480;
const FONT: &str = "sans-serif";
/// Colours that the colour-blind can tell apart.
const MAIN: RGBColor = RGBColor(0, 114, 178);
const CONTRAST: RGBColor = RGBColor(213, 94, 0);
const GUIDE: RGBColor = RGBColor(120, 120, 120);
const GRID: RGBColor = RGBColor(230, 230, 230);

type Panel<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;

#[derive(Debug, clap::Args)]
pub struct Plot {
    #[command(flatten)]
    sequence: SequenceArguments,
    /// The file to write; one that exists is replaced
    #[arg(long, value_name = "FILE.svg")]
    out: PathBuf,
    /// The index to start from [default: the offset]
    #[arg(long, value_name = "INDEX", value_parser = number)]
    from: Option<BigInt>,
    /// How many terms, up to 10000
    #[arg(long, default_value = "40", value_parser = word::<usize>)]
    count: usize,
}

impl Plot {
    pub fn run(&self, globals: &Globals) -> Outcome<String> {
        if !self.out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            return bad("--out: the picture is in SVG, so the name must end in .svg");
        }
        if !(1..=MAX_COUNT).contains(&self.count) {
            return bad(format!("--count must be from 1 to {MAX_COUNT}"));
        }
        let sequence = self.sequence.open(globals)?;
        let from = self.from.as_ref().unwrap_or(sequence.offset());
        let (recurrence, limits) = (sequence.fractions()?, sequence.limits);
        let start = sequence.position(from)?;
        check_exact_index(&start)?;
        let terms = recurrence.terms_within(start, self.count, limits)?;
        let roots = recurrence.roots_within(limits)?;

        let mut svg = String::new();
        let draw = |page: Panel<'_>| {
            page.fill(&WHITE)?;
            let (left, right) = page.split_horizontally(TERMS_WIDTH);
            terms::draw(&left, &terms, from)?;
            roots::draw(&right, &roots)?;
            page.present()
        };
        draw(
            SVGBackend::with_string(&mut svg, (TERMS_WIDTH + ROOTS_WIDTH, HEIGHT))
                .into_drawing_area(),
        )
        .map_err(|error| Failure::Output(io::Error::other(error)))?;
        let name = self.out.display().to_string();
        let named =
            |error: io::Error| Failure::Output(io::Error::other(format!("{name}: {error}")));
        std::fs::write(&self.out, svg).map_err(named)?;
        Ok(if globals.json { json!({"out": name}).to_string() } else { String::new() })
    }
}

/// The axes and the grid that both panels have.
fn grid<'a, 'b, 'c, X, Y>(
    chart: &'b mut ChartContext<'a, SVGBackend<'c>, Cartesian2d<X, Y>>,
) -> MeshStyle<'a, 'b, X, Y, SVGBackend<'c>>
where
    X: Ranged + ValueFormatter<X::ValueType>,
    Y: Ranged + ValueFormatter<Y::ValueType>,
{
    let mut mesh = chart.configure_mesh();
    // Asking for no light lines at all overflows in plotters, so they are made invisible.
    mesh.max_light_lines(1).light_line_style(TRANSPARENT);
    mesh.bold_line_style(GRID).label_style((FONT, 15));
    mesh
}

/// 10³, say.
fn power_of_ten(exponent: i64) -> String {
    let raised =
        |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
    let digits: String = exponent.to_string().chars().map(|c| raised(c).unwrap_or('⁻')).collect();
    format!("10{digits}")
}

/// A tick's value, without the noise of its rounding.
fn tick(value: &f64) -> String {
    let text = format!("{value:.4}");
    let text = text.trim_end_matches('0').trim_end_matches('.');
    if text == "-0" { "0".into() } else { text.replace('-', "−") }
}

/// The power of ten in units of which an axis with values up to 10^`logarithm` has short labels.
fn unit(logarithm: f64) -> i64 {
    if (-1.0..6.0).contains(&logarithm) { 0 } else { logarithm.floor() as i64 }
}

fn in_units(name: &str, unit: i64) -> String {
    if unit == 0 { name.into() } else { format!("{name} / {}", power_of_ten(unit)) }
}
