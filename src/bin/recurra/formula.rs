//! Formulas such as `a(n) = 2*a(n-1) - a(n-3) + 1; a(0) = 1, a(1) = 0, a(2) = 4`.

use crate::failure::{Failure, Outcome, bad, quoted};
use crate::numbers::{integer, with_plain_minus};
use crate::term_list::{MAX_TERMS, TermList};
use recurra::num_bigint::BigInt;

#[derive(Debug, PartialEq)]
pub struct Formula {
    pub signature: Vec<BigInt>,
    pub constant: BigInt,
    /// The initial terms, if the formula gives any, with their first index.
    pub initial: Option<TermList>,
}

/// The text that is still to be read.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn take(&mut self, accepts: impl Fn(char) -> bool) -> &'a str {
        let text = self.0.trim_start();
        let taken;
        (taken, self.0) = text.split_at(text.find(|c| !accepts(c)).unwrap_or(text.len()));
        taken
    }

    fn skip(&mut self, symbols: &[char]) -> bool {
        self.0.trim_start().strip_prefix(symbols).map(|rest| self.0 = rest).is_some()
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        let found = if self.0.trim().is_empty() { "the end".into() } else { quoted(self.0.trim()) };
        bad(format!("expected {what} at {found}"))
    }

    fn expect(&mut self, symbols: &[char]) -> Outcome<()> {
        if self.skip(symbols) { Ok(()) } else { self.expected(&format!("`{}`", symbols[0])) }
    }

    fn name(&mut self) -> &'a str {
        self.take(char::is_alphabetic)
    }

    fn expect_name(&mut self, name: &str) -> Outcome<()> {
        let before = Reader(self.0);
        if self.name() == name { Ok(()) } else { before.expected(&quoted(name)) }
    }

    fn sign(&mut self) -> Option<i8> {
        [('+', 1), ('-', -1)]
            .into_iter()
            .find(|&(symbol, _)| self.skip(&[symbol]))
            .map(|(_, sign)| sign)
    }

    fn digits(&mut self) -> Outcome<Option<BigInt>> {
        Some(self.take(|c| c.is_ascii_digit()))
            .filter(|digits| !digits.is_empty())
            .map(integer)
            .transpose()
    }

    fn number(&mut self) -> Outcome<BigInt> {
        let sign = self.sign().unwrap_or(1);
        self.digits()?.map_or_else(|| self.expected("a whole number"), |digits| Ok(digits * sign))
    }

    /// What follows the variable in `(n)`, `(n-2)` or `[n+1]`.
    fn shift(&mut self) -> Outcome<BigInt> {
        let shift =
            if self.0.trim_start().starts_with(['+', '-']) { self.number()? } else { BigInt::ZERO };
        self.expect(CLOSE).map(|()| shift)
    }
}

const OPEN: &[char] = &['(', '['];
const CLOSE: &[char] = &[')', ']'];

pub fn parse(text: &str) -> Outcome<Formula> {
    let text = with_plain_minus(text);
    let reader = &mut Reader(text.trim_end().trim_end_matches(['.', ';']));
    let name = reader.name();
    reader.expect(OPEN)?;
    let variable = reader.name();
    if name.is_empty() || variable.is_empty() {
        return bad("a formula starts like `a(n) =`");
    }
    let top = reader.shift()?;
    reader.expect(&['='])?;

    let (mut signature, mut constant) = (Vec::new(), BigInt::ZERO);
    let mut next_sign = reader.sign().or(Some(1));
    while let Some(sign) = next_sign {
        let factor = reader.digits()?;
        let multiplies = factor.is_some() && reader.skip(&['*', '·', '×']);
        match factor {
            Some(value) if !multiplies && Reader(reader.0).name().is_empty() => {
                constant += value * sign
            }
            _ => {
                reader.expect_name(name)?;
                reader.expect(OPEN)?;
                reader.expect_name(variable)?;
                let lag = lag(&top - reader.shift()?)?;
                signature.resize(signature.len().max(lag), BigInt::ZERO);
                signature[lag - 1] += factor.unwrap_or(1.into()) * sign;
            }
        }
        next_sign = reader.sign();
    }
    Ok(Formula { signature, constant, initial: initial_terms(reader, name)? })
}

fn lag(distance: BigInt) -> Outcome<usize> {
    match usize::try_from(&distance) {
        _ if distance <= BigInt::ZERO => bad("the right side may use only earlier terms"),
        Ok(lag) if lag <= MAX_TERMS => Ok(lag),
        _ => Err(Failure::TooLarge(format!("the order may be at most {MAX_TERMS}"))),
    }
}

fn initial_terms(reader: &mut Reader<'_>, name: &str) -> Outcome<Option<TermList>> {
    let (mut terms, mut offset) = (Vec::new(), None);
    while reader.skip(&[';', ',']) {
        reader.expect_name(name)?;
        reader.expect(OPEN)?;
        let index = reader.number()?;
        if &*offset.get_or_insert_with(|| index.clone()) + terms.len() != index {
            return bad("the initial terms must have consecutive indices, the lowest first");
        }
        reader.expect(CLOSE)?;
        reader.expect(&['='])?;
        terms.push(reader.number()?);
    }
    if !reader.0.trim().is_empty() {
        return reader.expected("`+`, `-`, `;` or the end");
    }
    Ok(offset.is_some().then_some(TermList { terms, offset }))
}
