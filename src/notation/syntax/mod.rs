//! From text to statements. Nothing is computed here.

mod expression;
mod input;
mod prose;
mod range;
mod roles;
mod statement;
mod token;
mod values;

pub(super) use expression::{Expr, Node};
pub(super) use range::{Bound, Range};
pub(super) use statement::{Clause, Statement};

use crate::Result;
use alloc::vec::Vec;
use token::Kind;

/// The clauses of a definition, without its title and its remarks.
pub(super) fn clauses(text: &str) -> Result<Vec<Clause<'_>>> {
    let tokens = token::tokens(text)?;
    let tokens = roles::assign(prose::without_title(&tokens));
    input::run(&tokens, statement::clauses)
}

/// A text that is one expression.
pub(super) fn lone_expression(text: &str) -> Result<Expr<'_>> {
    input::run(&roles::assign(&token::tokens(text)?), |input| {
        let value = expression::sum(input)?;
        input::expect(input, Kind::End, "an operator or the end").map(|_| value)
    })
}
