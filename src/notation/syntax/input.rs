//! Tokens as the input of winnow's combinators.

use super::token::{Kind, Token};
use crate::notation::{Cause, span::brief};
use crate::{Error, Result};
use alloc::format;
use winnow::{Parser, error::ParserError, token::any};

/// What is still to be read. It holds at least the token [`Kind::End`].
pub(super) type Input<'i, 't> = &'i [Token<'t>];

pub(super) type Parsed<T> = Result<T, Halt>;

pub(super) enum Halt {
    /// Another alternative may fit.
    Backtrack,
    Refuse(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Refuse(error)
    }
}

impl ParserError<Input<'_, '_>> for Halt {
    type Inner = Self;

    fn from_input(_: &Input<'_, '_>) -> Self {
        Self::Backtrack
    }

    fn is_backtrack(&self) -> bool {
        matches!(self, Self::Backtrack)
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

impl<'t> Parser<Input<'_, 't>, Token<'t>, Halt> for Kind {
    fn parse_next(&mut self, input: &mut Input<'_, 't>) -> Parsed<Token<'t>> {
        if input[0].kind == *self { any.parse_next(input) } else { Err(Halt::Backtrack) }
    }
}

/// One of `words`, which spaces separate.
pub(super) fn word<'i, 't: 'i>(words: &'static str) -> impl Parser<Input<'i, 't>, Token<'t>, Halt> {
    any.verify(move |token: &Token<'t>| token.is_among(words))
}

/// Takes the next token if it is of this kind.
pub(super) fn skip(input: &mut Input<'_, '_>, mut kind: Kind) -> bool {
    kind.parse_next(input).is_ok()
}

pub(super) fn expect<'t>(
    input: &mut Input<'_, 't>,
    mut kind: Kind,
    what: &str,
) -> Parsed<Token<'t>> {
    kind.parse_next(input).map_err(|_| expected(&input[0], what).into())
}

pub(super) fn expected(found: &Token<'_>, what: &str) -> Error {
    let message = match found.kind {
        Kind::End => format!("expected {what}, but the text ends"),
        _ => format!("expected {what}, not `{}`", brief(found.text)),
    };
    found.span.error(Cause::Syntax, message)
}

pub(super) fn run<'i, 't, T>(
    mut input: Input<'i, 't>,
    parser: impl FnOnce(&mut Input<'i, 't>) -> Parsed<T>,
) -> Result<T> {
    let start = input[0];
    parser(&mut input).map_err(|halt| match halt {
        Halt::Refuse(error) => error,
        Halt::Backtrack => expected(input.first().unwrap_or(&start), "a definition"),
    })
}
