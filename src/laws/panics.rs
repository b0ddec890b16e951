//! Catches a panic without printing it. Shrinking can repeat one panic thousands of times.

use alloc::{boxed::Box, format, string::String};
use core::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

std::thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    static PLACE: Cell<Option<String>> = const { Cell::new(None) };
}

/// The result of `work`, or the message and place of its panic.
pub(super) fn catch_quietly<R>(work: impl FnOnce() -> R) -> Result<R, String> {
    install_hook();
    let outer = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(outer);
    result.map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        format!("a panic: {text}{}", PLACE.take().unwrap_or_default())
    })
}

/// Every panic outside `catch_quietly` goes on to the hook that was there before.
fn install_hook() {
    static INSTALLED: Once = Once::new();
    // Where a panic aborts, its message is the only report that there will be.
    if cfg!(panic = "unwind") && !std::thread::panicking() {
        INSTALLED.call_once(|| {
            let previous = panic::take_hook();
            panic::set_hook(Box::new(move |info| match CATCHING.get() {
                true => PLACE.set(info.location().map(|place| format!(", at {place}"))),
                false => previous(info),
            }));
        });
    }
}
