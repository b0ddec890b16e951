//! Prints the table in docs/floats.md: the error of each way to reach a term over `f64`.

use recurra::num_bigint::BigInt;
use recurra::num_rational::BigRational;
use recurra::num_traits::{ToPrimitive, Zero};
use recurra::prelude::*;
use std::ops::{Add, Mul};

trait Float: Copy + From<f64> + Into<f64> + Add<Output = Self> + Mul<Output = Self> {}

impl Float for f64 {}
impl Float for DoubleDouble {}

/// About 106 bits, as an unevaluated sum with the larger part first.
#[derive(Clone, Copy)]
struct DoubleDouble(f64, f64);

fn exact_sum(a: f64, b: f64) -> DoubleDouble {
    let sum = a + b;
    let from_b = sum - a;
    DoubleDouble(sum, (a - (sum - from_b)) + (b - from_b))
}

impl Add for DoubleDouble {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let Self(sum, error) = exact_sum(self.0, other.0);
        exact_sum(sum, error + self.1 + other.1)
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = self.0 * other.0;
        let error = self.0.mul_add(other.0, -product);
        exact_sum(product, error + self.0 * other.1 + self.1 * other.0)
    }
}

impl From<f64> for DoubleDouble {
    fn from(value: f64) -> Self {
        Self(value, 0.0)
    }
}

impl From<DoubleDouble> for f64 {
    fn from(value: DoubleDouble) -> Self {
        value.0
    }
}

fn dot<F: Float>(a: &[F], b: impl IntoIterator<Item = F>) -> F {
    a.iter().zip(b).fold(F::from(0.0), |sum, (&a, b)| sum + a * b)
}

fn product<F: Float>(a: &[F], b: &[F]) -> Vec<F> {
    let coefficient = |d: usize| {
        let top = d.min(b.len() - 1);
        dot(&a[d - top..], b[..=top].iter().rev().copied())
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

fn unit<F: Float>(length: usize, place: usize) -> Vec<F> {
    (0..length).map(|i| F::from(f64::from(i == place))).collect()
}

fn bits_from_the_top(n: usize) -> impl Iterator<Item = usize> {
    (0..=n.ilog2()).rev().map(move |position| n >> position & 1)
}

fn stepping<F: Float>(signature: &[F], initial: &[F], n: usize) -> F {
    let mut terms = initial.to_vec();
    while terms.len() <= n {
        terms.push(dot(signature, terms.iter().rev().copied()));
    }
    terms[n]
}

fn matrix_squaring<F: Float>(signature: &[F], initial: &[F], n: usize) -> F {
    let k = signature.len();
    let times = |a: &[Vec<F>], b: &[Vec<F>]| -> Vec<Vec<F>> {
        a.iter().map(|row| (0..k).map(|j| dot(row, b.iter().map(|r| r[j]))).collect()).collect()
    };
    let mut companion: Vec<_> = (1..k).map(|place| unit(k, place)).collect();
    companion.push(signature.iter().rev().copied().collect());
    let power = bits_from_the_top(n).skip(1).fold(companion.clone(), |power, bit| {
        let square = times(&power, &power);
        if bit == 1 { times(&square, &companion) } else { square }
    });
    dot(initial, power[0].iter().copied())
}

fn power_of_x<F: Float>(signature: &[F], initial: &[F], n: usize) -> F {
    let power = bits_from_the_top(n).fold(unit(1, 0), |power, bit| {
        let mut next = product(&product(&power, &power), &unit(bit + 1, bit));
        while next.len() > signature.len() {
            let top: F = next.remove(next.len() - 1);
            next.iter_mut().rev().zip(signature).for_each(|(entry, &c)| *entry = *entry + top * c);
        }
        next
    });
    dot(initial, power)
}

fn bostan_mori<F: Float>(signature: &[F], initial: &[F], mut n: usize) -> F {
    let minus = F::from(-1.0);
    let mut denominator = vec![F::from(1.0)];
    denominator.extend(signature.iter().map(|&c| minus * c));
    let mut numerator = product(initial, &denominator)[..initial.len()].to_vec();
    while n > 0 {
        let mut mirrored = denominator.clone();
        mirrored.iter_mut().skip(1).step_by(2).for_each(|c| *c = minus * *c);
        let half = |p: &[F], parity| product(p, &mirrored).into_iter().skip(parity).step_by(2);
        numerator = half(&numerator, n % 2).collect();
        denominator = half(&denominator, 0).collect();
        n /= 2;
    }
    numerator[0]
}

fn by_every_method<F: Float, const K: usize>(of: &Recurrence<f64, K>, n: usize) -> [f64; 4] {
    let (signature, initial) = (of.signature().map(F::from), of.initial().map(F::from));
    [stepping::<F>, matrix_squaring, power_of_x, bostan_mori]
        .map(|method| method(&signature, &initial, n).into())
}

/// The exact term as a fraction, not reduced. Term i times 2^(shift·(i+1)) is an integer.
fn exact_term<const K: usize>(of: &Recurrence<f64, K>, n: usize) -> (BigInt, BigInt) {
    let exact = of.map(|x| BigRational::from_float(x).expect("the entries are finite"));
    let entries = exact.signature().iter().chain(exact.initial());
    let shift = entries.map(|x| x.denom().bits() as usize - 1).max().unwrap_or(0);
    let scale = |i: usize| BigInt::from(1) << (shift * (i + 1));
    let whole = |x: &[BigRational; K]| std::array::from_fn(|i| (&x[i] * scale(i)).to_integer());
    let integers = Recurrence::<_, K>::new(whole(exact.signature()), whole(exact.initial()));
    (integers.nth(n as u64), scale(n))
}

/// In units of 2⁻⁵³, so that rounding to the nearest `f64` stays below 1.
fn relative_error(value: f64, (numerator, denominator): &(BigInt, BigInt)) -> String {
    let Some(value) = BigRational::from_float(value) else { return value.to_string() };
    let size = numerator * value.denom();
    let difference = value.numer() * denominator - &size;
    if difference.is_zero() {
        return "0".into();
    }
    match BigRational::new_raw(difference << 53, size).to_f64().map_or(f64::NAN, f64::abs) {
        error if error < 10.0 => format!("{error:.1}"),
        error => format!("{error:.0e}"),
    }
}

fn rows<const K: usize>(name: &str, signature: [f64; K], initial: [f64; K], at: &[usize]) {
    let recurrence = Recurrence::new(signature, initial);
    for &n in at {
        let exact = exact_term(&recurrence, n);
        let plain = by_every_method::<f64, K>(&recurrence, n);
        let extended = by_every_method::<DoubleDouble, K>(&recurrence, n);
        let values = plain.into_iter().chain(extended).chain([recurrence.nth(n as u64)]);
        let errors: Vec<_> = values.map(|value| relative_error(value, &exact)).collect();
        println!("| {name} | {n} | {} |", errors.join(" | "));
    }
}

fn main() {
    println!("| Sequence | n | Step | Matrix | xⁿ | B–M | Step₂ | Matrix₂ | xⁿ₂ | B–M₂ | `nth` |");
    println!("|---|{}", "--:|".repeat(10));
    let (r, far) = (1.0 - 3.0 / 65_536.0, [100, 3_000, 50_000]);
    rows("Fibonacci", [1.0, 1.0], [0.0, 1.0], &[100, 1_400]);
    rows("Double root", [2.0 * r, -r * r], [0.1, 0.7], &far);
    rows("Triple root", [3.0 * r, -3.0 * r * r, r * r * r], [0.1, 0.7, 1.9], &far);
    rows("Damped", [1.99, -0.999], [0.0, 1.0], &far);
    rows("Undamped", [1.99, -1.0], [0.0, 1.0], &far);
    rows("Recessive", [1.0, 1.0], [1.0, (1.0 - 5f64.sqrt()) / 2.0], &[30, 100, 1_400]);
    rows("Constant", [3.0, -2.0], [1.0, 1.0], &[100, 3_000]);
}
