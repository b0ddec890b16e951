//! A sign of life on a terminal.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Runs `work`, and from its first second on shows on a terminal how long it has taken.
pub fn with_progress<R>(work: impl FnOnce() -> R) -> R {
    if !stderr().is_terminal() {
        return work();
    }
    let (running, finished) = channel::<()>();
    std::thread::scope(|scope| {
        // Progress is a courtesy: with no thread for it, or no terminal left, the work goes on.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let mut seconds = 0;
            while finished.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                seconds += 1;
                let _ = write!(stderr(), "\rworking: {seconds} s");
            }
            if seconds > 0 {
                let _ = write!(stderr(), "\r{:20}\r", "");
            }
        });
        let _running = running;
        work()
    })
}
