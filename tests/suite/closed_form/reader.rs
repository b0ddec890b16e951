//! Evaluates the SymPy text of a formula with no sum over roots, in floats.

pub fn value(text: &str, n: usize) -> Number {
    let mut reader = Reader { rest: text, n };
    let value = reader.sum();
    assert_eq!(reader.rest, "");
    value
}

struct Reader<'a> {
    rest: &'a str,
    n: usize,
}

type Number = recurra::num_complex::Complex<f64>;

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Number {
        let mut sum = if self.eat("-") { -self.product() } else { self.product() };
        while let Some(sign) = [" + ", " - "].iter().position(|token| self.eat(token)) {
            sum += self.product() * [1.0, -1.0][sign];
        }
        sum
    }

    fn product(&mut self) -> Number {
        let mut product = self.power();
        while let Some(token) = ["*", "/"].into_iter().find(|token| self.eat(token)) {
            product = if token == "*" { product * self.power() } else { product / self.power() };
        }
        product
    }

    fn power(&mut self) -> Number {
        let base = self.atom();
        if self.eat("**") { base.powi(self.atom().re as i32) } else { base }
    }

    fn until(&mut self, end: &str) -> Number {
        let value = self.sum();
        assert!(self.eat(end), "{}", self.rest);
        value
    }

    fn atom(&mut self) -> Number {
        match ["(", "sqrt(", "n", "I", "Piecewise("].into_iter().find(|token| self.eat(token)) {
            Some("(") => self.until(")"),
            Some("sqrt(") => self.until(")").re.sqrt().into(),
            Some("n") => (self.n as f64).into(),
            Some("I") => Number::i(),
            Some(_) => {
                let mut chosen = 0.0.into();
                while !self.eat("(0, True))") && self.eat("(") {
                    let [value, period, class] =
                        [", Eq(Mod(n, ", "), ", ")), "].map(|end| self.until(end));
                    chosen = if self.n as f64 % period.re == class.re { value } else { chosen };
                }
                chosen
            }
            None => {
                let rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
                let digits = core::mem::replace(&mut self.rest, rest);
                digits[..digits.len() - rest.len()].parse::<f64>().unwrap().into()
            }
        }
    }
}
