//! The indices for which a statement holds: `n > 2`, `0 <= i < 8`, `i = 0..7`, `all positive n`.

use super::expression::{Expr, Node, sum};
use super::input::{Halt, Input, Parsed, expect, expected, skip, word};
use super::token::{Kind, Token};
use super::values::numbers;
use alloc::{vec, vec::Vec};
use winnow::Parser;
use winnow::combinator::{alt, opt, repeat};

#[derive(Debug)]
pub(in crate::notation) struct Range<'t> {
    pub variable: &'t str,
    pub bounds: Vec<Bound<'t>>,
}

#[derive(Debug)]
pub(in crate::notation) enum Bound<'t> {
    Above(Expr<'t>),
    AtLeast(Expr<'t>),
    Below(Expr<'t>),
    AtMost(Expr<'t>),
    /// Indices that are listed, perhaps with dots.
    Among(Vec<Expr<'t>>),
}

pub(super) fn range<'t>(input: &mut Input<'_, 't>) -> Parsed<Range<'t>> {
    alt((quantified, compared, listed)).parse_next(input)
}

/// `all n`, `every integer n > 2` or `positive integers n`.
fn quantified<'t>(input: &mut Input<'_, 't>) -> Parsed<Range<'t>> {
    let words = word("all every each any integer integers positive nonnegative");
    let words: Vec<Token<'t>> = repeat(1.., words).parse_next(input)?;
    let mut range = match opt(alt((compared, listed))).parse_next(input)? {
        Some(range) => range,
        None => Range { variable: Kind::Variable.parse_next(input)?.text, bounds: Vec::new() },
    };
    for token in words {
        let zero = Expr { node: Node::Number("0".into()), span: token.span };
        if token.is_among("positive") {
            range.bounds.push(Bound::Above(zero));
        } else if token.is_among("nonnegative") {
            range.bounds.push(Bound::AtLeast(zero));
        }
    }
    Ok(range)
}

fn compared<'t>(input: &mut Input<'_, 't>) -> Parsed<Range<'t>> {
    let decides = |kind: Kind| {
        kind.compares() || kind.ends_clause() || matches!(kind, Kind::Equals | Kind::Word)
    };
    if !input.iter().map(|token| token.kind).find(|&kind| decides(kind)).is_some_and(Kind::compares)
    {
        return Err(Halt::Backtrack);
    }
    let mut comparison = opt(alt((Kind::Less, Kind::AtMost, Kind::Greater, Kind::AtLeast)));
    let mut bounds = Vec::new();
    if input[0].kind != Kind::Variable || !input[1].kind.compares() {
        let (start, limit) = (input[0], sum(input)?);
        let sign = comparison.parse_next(input)?.filter(|_| input[0].kind == Kind::Variable);
        let sign = sign.ok_or_else(|| expected(&start, "a range such as `n > 2`"))?;
        bounds.push(match sign.kind {
            Kind::Less => Bound::Above(limit),
            Kind::AtMost => Bound::AtLeast(limit),
            Kind::Greater => Bound::Below(limit),
            _ => Bound::AtMost(limit),
        });
    }
    let variable = Kind::Variable.parse_next(input)?.text;
    if let Some(sign) = comparison.parse_next(input)? {
        let limit = limit(input)?;
        bounds.push(match sign.kind {
            Kind::Less => Bound::Below(limit),
            Kind::AtMost => Bound::AtMost(limit),
            Kind::Greater => Bound::Above(limit),
            _ => Bound::AtLeast(limit),
        });
    }
    Ok(Range { variable, bounds })
}

/// The 2 of `for n > 2 a(n) = …` is no coefficient.
fn limit<'t>(input: &mut Input<'_, 't>) -> Parsed<Expr<'t>> {
    match **input {
        [Token { kind: Kind::Number, text, span, .. }, Token { kind: Kind::Name, .. }, ..] => {
            *input = &input[1..];
            Ok(Expr { node: Node::Number(text.into()), span })
        }
        _ => sum(input),
    }
}

/// `n = 0, 1, 2`, `i = 0..7` or `i in {0, ..., 7}`.
fn listed<'t>(input: &mut Input<'_, 't>) -> Parsed<Range<'t>> {
    let (variable, _) = (Kind::Variable, alt((Kind::Equals, word("in")))).parse_next(input)?;
    // In `[0, 7]` the comma could mean "to", so only braces may stand around the indices.
    let is_set = input[0].text == "{" && skip(input, Kind::Open);
    let indices = numbers(input)?;
    if is_set {
        expect(input, Kind::Close, "`}`")?;
    }
    Ok(Range { variable: variable.text, bounds: vec![Bound::Among(indices)] })
}
