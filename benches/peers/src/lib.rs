//! What the suites share: timing, the outside drivers and the table of ratios.

use std::hint::black_box;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

/// How often the two sides of a comparison take turns.
const ROUNDS: usize = 3;

/// The least time of one call, and what the call gave.
#[derive(Clone, Debug)]
pub struct Timing {
    /// Seconds for one call.
    pub seconds: f64,
    /// The answer, which both sides must agree on.
    pub answer: String,
}

/// Times `work` as `drivers/timing.h` does: the best batch of at least 2 ms within 0.1 s.
/// `describe` turns the result into the answer outside the timed part.
pub fn time<R>(mut work: impl FnMut() -> R, describe: impl FnOnce(R) -> String) -> Timing {
    let (mut best, mut spent, mut calls) = (f64::INFINITY, 0.0, 1u32);
    loop {
        let start = Instant::now();
        for _ in 1..calls {
            black_box(work());
        }
        let result = black_box(work());
        let batch = start.elapsed().as_secs_f64();
        spent += batch;
        if batch < 0.002 {
            calls *= 2;
        } else {
            best = best.min(batch / f64::from(calls));
        }
        if spent >= 0.1 && best.is_finite() {
            return Timing { seconds: best, answer: describe(result) };
        }
    }
}

/// A C++ program in `drivers/` that prints its time on one line and its answer after it.
#[derive(Debug)]
pub struct Driver(PathBuf);

impl Driver {
    /// Compiles `drivers/{name}.cpp` for this processor, unless that is done already.
    pub fn build(name: &str, libraries: &[&str]) -> Self {
        let drivers = Path::new(env!("CARGO_MANIFEST_DIR")).join("drivers");
        let source = drivers.join(format!("{name}.cpp"));
        let program = std::env::current_exe().unwrap().with_file_name(format!("driver-{name}"));
        let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        if modified(&program) < modified(&source).max(modified(&drivers.join("timing.h"))) {
            let mut compiler = Command::new("g++");
            compiler.args(["-O3", "-march=native", "-pthread", "-o"]).args([&program, &source]);
            compiler.args(libraries.iter().map(|library| format!("-l{library}")));
            assert!(compiler.status().expect("g++ is needed").success(), "{name} did not build");
        }
        Self(program)
    }

    /// Runs the program with `input` on its standard input.
    pub fn time(&self, input: &str) -> Timing {
        let mut command = Command::new(&self.0);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{} failed", self.0.display());
        let text = String::from_utf8(output.stdout).unwrap();
        let (seconds, answer) = text.split_once('\n').unwrap();
        Timing { seconds: seconds.parse().unwrap(), answer: answer.trim().to_owned() }
    }
}

/// The values with spaces between them, as drivers read them.
pub fn spaced<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(" ")
}

/// A Markdown table of ratios on standard output.
#[derive(Debug)]
pub struct Table {
    filter: Option<String>,
}

impl Table {
    /// Prints the heading. The program's first argument, if any, picks the rows that contain it.
    pub fn start() -> Self {
        println!("| Work | Peer | Peer's time | Our time | Ratio | Target |");
        println!("|---|---|--:|--:|--:|--:|");
        Self { filter: std::env::args().nth(1) }
    }

    /// Times both sides in turns, checks that they agree and prints the row.
    /// Gives the peer's seconds and ours, unless the row is filtered out.
    pub fn compare(
        &self,
        [work, peer]: [&str; 2],
        target: Option<f64>,
        mut theirs: impl FnMut() -> Timing,
        mut ours: impl FnMut() -> Timing,
    ) -> Option<(f64, f64)> {
        if self.filter.as_ref().is_some_and(|word| !format!("{work} {peer}").contains(word)) {
            return None;
        }
        let (mut their_best, mut our_best) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..ROUNDS {
            let (their_run, our_run) = (theirs(), ours());
            assert_eq!(their_run.answer, our_run.answer, "{work}: {peer} disagrees");
            their_best = their_best.min(their_run.seconds);
            our_best = our_best.min(our_run.seconds);
        }
        let ratio = their_best / our_best;
        let verdict = match target {
            Some(target) if ratio < target => format!("{target:.2}×, missed"),
            Some(target) => format!("{target:.2}×"),
            None => "none".to_owned(),
        };
        let (their_time, our_time) = (duration(their_best), duration(our_best));
        let verdict = verdict.replace(".00", "");
        println!("| {work} | {peer} | {their_time} | {our_time} | {ratio:.2}× | {verdict} |");
        Some((their_best, our_best))
    }
}

/// Seconds to three digits, in the unit that suits them.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}
