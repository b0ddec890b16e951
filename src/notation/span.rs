//! Places in the text, and the errors that point at them.

use super::Cause;
use crate::{Error, Result};
use alloc::{format, string::String, string::ToString};
use core::fmt::Display;
use num_bigint::BigInt;

/// A range of bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// From the start of this to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end.max(self.end), ..self }
    }

    pub fn error(self, cause: Cause, message: impl Into<String>) -> Error {
        Error::unreadable(cause, self.start..self.end, message.into())
    }

    pub fn refuse<T>(self, cause: Cause, message: impl Into<String>) -> Result<T> {
        Err(self.error(cause, message))
    }

    /// The error for a value past a fixed limit; `what` is the subject of the sentence.
    pub fn too_large(self, what: &str, limit: impl Display, unit: &str) -> Error {
        self.error(Cause::TooLarge, format!("{what} at most {limit}{unit}"))
    }
}

/// A word or number for a message, cut short if it is long.
pub(super) fn brief(value: impl Display) -> String {
    let text = value.to_string();
    let start = text.chars().take(40).map(|c| if c.is_control() { '\u{fffd}' } else { c });
    start.chain(text.chars().nth(40).map(|_| '…')).collect()
}

/// `a(5)`, for a message.
pub(super) fn term_name(name: &str, index: &BigInt) -> String {
    format!("{}({})", brief(name), brief(index))
}
