//! The input of one trial of a law: how it is drawn, shrunk and printed.

use super::{primitives::below, sample::Sample};
use alloc::{format, string::String, vec::Vec};
use core::iter::successors;
use quickcheck::{Arbitrary, Gen};

/// Exponents up to this size are affordable even for a value that grows.
pub(super) const SMALL_EXPONENT: u128 = 32;

/// Candidates taken from one shrinker, so that an endless one leaves the others their turn.
const CANDIDATES_PER_VALUE: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// So many values in `a`.
    Values(usize),
    /// One value in `a`, and the exponent `n`.
    Exponent,
    /// Lists `a` and `b` of one length.
    Pairs,
    /// Lists `a` and `b`, and the length `n` of an output.
    Polynomials,
}

#[derive(Clone)]
pub(super) struct Case {
    shape: Shape,
    pub a: Vec<Sample>,
    pub b: Vec<Sample>,
    pub n: i128,
}

impl Case {
    pub fn draw(shape: Shape, g: &mut Gen, draw: &dyn Fn(&mut Gen) -> Sample) -> Self {
        let (a_length, b_length, n) = match shape {
            Shape::Values(count) => (count, 0, 0),
            Shape::Exponent => (1, 0, exponent(g)),
            Shape::Pairs => {
                let length = length(g);
                (length, length, 0)
            }
            Shape::Polynomials => {
                let (a, b) = (length(g), length(g));
                let exact = (a + b).saturating_sub(1);
                (a, b, if below(g, 3) == 0 { exact } else { below(g, exact + 5) } as i128)
            }
        };
        // A run of one extreme value is what overflows a sum whose reduction is delayed.
        let run = (b_length > 0 && below(g, 4) == 0).then(|| draw(g));
        let mut list =
            |length| (0..length).map(|_| run.clone().unwrap_or_else(|| draw(g))).collect();
        Self { shape, a: list(a_length), b: list(b_length), n }
    }

    /// Simpler cases of the same shape, the boldest first.
    pub fn smaller(&self) -> impl Iterator<Item = Self> {
        let edited = |edit: &dyn Fn(&mut Self)| {
            let mut case = self.clone();
            edit(&mut case);
            case
        };
        let (a_cuts, b_cuts) = match self.shape {
            Shape::Pairs => (self.a.len(), 0),
            Shape::Polynomials => (self.a.len(), self.b.len()),
            _ => (0, 0),
        };
        let shorter_a = cuts(a_cuts).map(move |cut| {
            edited(&|case| {
                case.a.drain(cut.clone());
                if case.shape == Shape::Pairs {
                    case.b.drain(cut.clone());
                }
            })
        });
        let shorter_b =
            cuts(b_cuts).map(move |cut| edited(&|case| drop(case.b.drain(cut.clone()))));
        let lower_n = self.n.shrink().map(move |n| edited(&|case| case.n = n));
        let simpler = self.a.iter().chain(&self.b).enumerate().flat_map(move |(i, sample)| {
            sample.smaller().take(CANDIDATES_PER_VALUE).map(move |smaller| {
                edited(&|case| match i.checked_sub(case.a.len()) {
                    None => case.a[i] = smaller.clone(),
                    Some(j) => case.b[j] = smaller.clone(),
                })
            })
        });
        shorter_a.chain(shorter_b).chain(lower_n).chain(simpler)
    }

    pub fn witness(&self) -> String {
        let [a, b] = [&self.a, &self.b].map(|list| Vec::from_iter(list.iter().map(|x| x.value())));
        match self.shape {
            Shape::Values(0) => "the constants".into(),
            Shape::Values(_) => {
                let named = ('a'..).zip(a).map(|(name, value)| format!("{name} = {value:?}"));
                Vec::from_iter(named).join(", ")
            }
            Shape::Exponent => format!("a = {:?}, n = {}", a[0], self.n),
            Shape::Pairs => format!("a = {a:?}, b = {b:?}"),
            Shape::Polynomials => format!("a = {a:?}, b = {b:?}, output length = {}", self.n),
        }
    }
}

/// Mostly short, which is cheap; at times long enough to pass an override's threshold.
fn length(g: &mut Gen) -> usize {
    let end = if below(g, 6) == 0 { 160 } else { 7 };
    below(g, end)
}

fn exponent(g: &mut Gen) -> i128 {
    let magnitude = match below(g, 4) {
        0 => (u128::arbitrary(g) >> (1 + below(g, 127))) as i128,
        1 => below(g, SMALL_EXPONENT as usize + 1) as i128,
        _ => below(g, 6) as i128,
    };
    if below(g, 3) == 0 { -magnitude } else { magnitude }
}

/// The whole of a list, its halves, its quarters, and so on down to single places.
fn cuts(length: usize) -> impl Iterator<Item = core::ops::Range<usize>> {
    let widths = successors(Some(length), |width| Some(width / 2)).take_while(|&width| width > 0);
    widths.flat_map(move |width| (0..length / width).map(move |i| i * width..(i + 1) * width))
}
