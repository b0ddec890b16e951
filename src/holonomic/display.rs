//! A recurrence as its formula.

use super::view::View;
use crate::algebra::Sum;
use crate::rings::Arithmetic;
use core::fmt::{self, Display, Write};

impl<A: Arithmetic<Element: Display>, P: AsRef<[A::Element]>> Display for View<'_, A, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ring = self.ring;
        let factor = |coefficients| Factor { ring, coefficients, negated: false };
        factor(self.leading).write_before(f, format_args!("a(n)"))?;
        f.write_str(" = ")?;
        let mut empty = true;
        for (lag, coefficients) in self.polynomials().enumerate().skip(1) {
            // A last polynomial of zero is written too, for it sets the order.
            if factor(coefficients).powers().next().is_none() && lag != self.order() {
                continue;
            }
            let factor = factor(coefficients).with_positive_top();
            f.write_str(match (core::mem::take(&mut empty), factor.negated) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            })?;
            match lag <= self.order() {
                true => factor.write_before(f, format_args!("a(n-{lag})"))?,
                false => factor.write(f)?,
            }
        }
        if empty {
            write!(f, "{}", ring.zero())?;
        }
        for (index, term) in (self.first_index..).zip(self.initial) {
            write!(f, "{} a({index}) = {term}", if index == self.first_index { ';' } else { ',' })?;
        }
        Ok(())
    }
}

/// A polynomial in n, or its negative.
#[derive(Clone, Copy)]
struct Factor<'a, A: Arithmetic> {
    ring: A,
    coefficients: &'a [A::Element],
    negated: bool,
}

impl<A: Arithmetic<Element: Display>> Factor<'_, A> {
    /// The powers of n that occur, the highest first, with their coefficients.
    fn powers(&self) -> impl Iterator<Item = (usize, A::Element)> {
        let present = self.coefficients.iter().enumerate().filter(|(_, c)| !self.ring.is_zero(c));
        present.rev().map(|(power, c)| match self.negated.then(|| self.ring.neg(c)) {
            Some(Ok(negative)) => (power, negative),
            _ => (power, c.clone()),
        })
    }

    fn with_positive_top(self) -> Self {
        let negated = self.powers().next().is_some_and(|(_, top)| starts_with_minus(&top))
            && self.coefficients.iter().all(|c| self.ring.neg(c).is_ok());
        Self { negated, ..self }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.powers().count() {
            0 | 1 => write!(f, "{self}"),
            _ => write!(WithoutSpaces(f), "({self})"),
        }
    }

    fn write_before(&self, f: &mut fmt::Formatter<'_>, term: fmt::Arguments<'_>) -> fmt::Result {
        if !self.powers().next().is_some_and(|(power, c)| power == 0 && self.ring.is_one(&c)) {
            self.write(f)?;
            f.write_str("*")?;
        }
        f.write_fmt(term)
    }
}

impl<A: Arithmetic<Element: Display>> Display for Factor<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sum = Sum::new(f, self.ring.has_negatives());
        for (power, c) in self.powers() {
            match power {
                0 => sum.term(&c, false, None)?,
                1 => sum.term(&c, self.ring.is_one(&c), Some(format_args!("n")))?,
                _ => sum.term(&c, self.ring.is_one(&c), Some(format_args!("n^{power}")))?,
            }
        }
        sum.finish(&self.ring.zero())
    }
}

fn starts_with_minus(value: &dyn Display) -> bool {
    struct First(Option<char>);

    impl Write for First {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = self.0.or(text.chars().next());
            Ok(())
        }
    }

    let mut first = First(None);
    write!(first, "{value}").is_ok() && first.0 == Some('-')
}

/// Closes up a polynomial, so that spaces stand only between the terms of the formula.
struct WithoutSpaces<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl Write for WithoutSpaces<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.split(' ').try_for_each(|piece| self.0.write_str(piece))
    }
}
