//! The `recurra` command: a sequence and a question in, an answer out.

mod arguments;
mod commands;
mod decimal;
mod decode;
mod failure;
mod formula;
mod frame;
mod guess;
mod hash_cells;
mod line;
mod marks;
mod numbers;
mod progress;
mod sequence;
mod term_list;
#[cfg(test)]
mod tests;

use arguments::Arguments;
use failure::Failure;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let outcome = Arguments::from_command_line().map_or_else(Ok, |arguments| answer(&arguments));
    match outcome.and_then(|answer| print(&answer)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            // There is nowhere left to report a failure of standard error.
            let _ = writeln!(std::io::stderr(), "recurra: {failure}");
            failure.exit_code()
        }
    }
}

fn answer(arguments: &Arguments) -> Result<String, Failure> {
    commands::run(arguments).or_else(|failure| match failure {
        Failure::Absent(_) if arguments.json => print(r#"{"index":null}"#).and(Err(failure)),
        failure => Err(failure),
    })
}

/// A reader that stops early, such as `head`, has all it wants.
fn print(answer: &str) -> Result<(), Failure> {
    let mut out = std::io::stdout().lock();
    let ending = if answer.is_empty() { "" } else { "\n" };
    match write!(out, "{answer}{ending}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(()),
    }
}
