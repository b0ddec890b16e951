//! A watchdog, and assertions on refusals.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::{panic, time::Duration};

/// Runs `body` on a thread of its own, so that a hang fails the test.
pub fn watch(body: fn()) {
    let (alive, ended) = channel::<()>();
    let worker = std::thread::spawn(move || {
        let _alive = alive;
        body();
    });
    assert_ne!(ended.recv_timeout(Duration::from_secs(120)), Err(RecvTimeoutError::Timeout));
    worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
}

/// Each call must give this variant of `Error`.
macro_rules! refused {
    ($variant:ident, $($call:expr),+ $(,)?) => {$({
        let error = $call.err();
        assert!(matches!(error, Some(Error::$variant { .. })), "{}: {error:?}", stringify!($call));
    })+};
}

/// Each call must panic with a message that has these words.
macro_rules! panics {
    ($words:literal, $($call:expr),+ $(,)?) => {$({
        let cause = std::panic::catch_unwind(|| { let _ = $call; }).expect_err(stringify!($call));
        let text = cause.downcast_ref::<String>().map(String::as_str);
        assert!(text.or(cause.downcast_ref().copied()).unwrap().contains($words));
    })+};
}
