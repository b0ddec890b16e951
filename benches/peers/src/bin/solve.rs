//! Closed forms of the OEIS recurrences beside SymPy's `rsolve`, and leading digits of far terms.

use recurra::num_bigint::BigInt;
use recurra::prelude::*;
use recurra_peers::{Table, duration, spaced, time};
use std::hint::black_box;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// How many rows SymPy gets, and the seconds that it may take for each.
const SAMPLE: usize = 20;
const SYMPY_SECONDS: u32 = 5;

type Sequence = DynRecurrence<BigInt>;

fn rows(table: &str) -> Vec<Sequence> {
    let row = |line: &str| {
        let [_, _, signature, terms, start] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("a row has five cells")
        };
        let list =
            |text: &str, count| text.split(',').take(count).map(|x| x.parse().unwrap()).collect();
        Sequence::new(list(signature, usize::MAX), list(terms, start.parse().unwrap())).unwrap()
    };
    table.lines().skip(1).map(row).collect()
}

/// The best of three times to solve and to print, after a check of the formula.
fn our_seconds(sequence: &Sequence) -> f64 {
    let index = sequence.initial().len() as u64 + 5;
    assert_eq!(sequence.closed_form().unwrap().evaluate(index), Ok(sequence.nth(index).into()));
    let once = |_| {
        let start = Instant::now();
        black_box(black_box(sequence).closed_form().unwrap().to_string());
        start.elapsed().as_secs_f64()
    };
    (0..3).map(once).fold(f64::INFINITY, f64::min)
}

/// `None` where SymPy has no right formula in time. It gets no irregular start.
fn sympy_seconds(sample: &[&Sequence]) -> Vec<Option<f64>> {
    let mut command = Command::new("python3");
    command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("drivers/sympy_rsolve.py"));
    command.arg(SYMPY_SECONDS.to_string()).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("python3 is needed");
    let line = |a: &&Sequence| format!("{};{}\n", spaced(a.signature()), spaced(a.state().iter()));
    let input: String = sample.iter().map(line).collect();
    let written = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    assert!(written.is_ok() && output.status.success(), "SymPy is needed: pip install sympy");
    String::from_utf8(output.stdout).unwrap().lines().map(|line| line.parse().ok()).collect()
}

fn quantile(mut seconds: Vec<f64>, share: f64) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[((seconds.len() - 1) as f64 * share).ceil() as usize]
}

/// A row with a bound on our time, and no peer.
fn bounded(work: &str, seconds: f64, bound: Option<f64>) {
    let target = bound.map_or("none".into(), |bound| {
        format!("under {}{}", duration(bound), if seconds < bound { "" } else { ", missed" })
    });
    println!("| {work} | | | {} | | {target} |", duration(seconds));
}

fn main() {
    Table::start();
    let digits = |order: usize| {
        let initial = (1..=order).map(|i| i64::from(i == order)).collect();
        let sequence = DynRecurrence::new(vec![1i64; order], initial).unwrap();
        let work = || black_box(&sequence).leading_digits(black_box(10u64.pow(18)), 20).unwrap();
        time(work, |term| term.to_string()).seconds
    };
    let slowest = (2..=10).map(digits).fold(0.0, f64::max);
    bounded("20 digits of term 10^18, the slowest of orders 2 to 10", slowest, Some(1e-3));

    let file = "../shared/data/oeis_recurrences.tsv";
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(file);
    let Ok(table) = std::fs::read_to_string(path) else {
        return eprintln!("The other rows are left out: they need {file} beside the checkout.");
    };
    let rows = rows(&table);
    let ours: Vec<f64> = rows.iter().map(our_seconds).collect();
    let all = format!("Closed forms of {} OEIS recurrences", rows.len());
    bounded(&format!("{all}, median"), quantile(ours.clone(), 0.5), None);
    bounded(&format!("{all}, 99th percentile"), quantile(ours.clone(), 0.99), Some(0.1));

    let stride = rows.len().div_ceil(SAMPLE);
    let sample: Vec<_> = rows.iter().step_by(stride).collect();
    let pairs = sympy_seconds(&sample).into_iter().zip(ours.into_iter().step_by(stride));
    let (theirs, ours): (Vec<_>, Vec<_>) = pairs.filter_map(|(a, b)| Some((a?, b))).unzip();
    let (solved, theirs, ours) = (theirs.len(), quantile(theirs, 0.5), quantile(ours, 0.5));
    println!(
        "| The median of the {solved} in a sample of {} that the peer solves in {SYMPY_SECONDS} s \
         | SymPy `rsolve` | {} | {} | {:.0}× | 100×{} |",
        sample.len(),
        duration(theirs),
        duration(ours),
        theirs / ours,
        if theirs < 100.0 * ours { ", missed" } else { "" },
    );
}
