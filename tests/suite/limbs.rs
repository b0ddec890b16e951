//! Residues of several limbs, wrapping words and arkworks' fields, beside plain arithmetic.

use crate::common::{FAR, dynamic, random, stepped};
use fastrand::Rng;
use recurra::nalgebra::DMatrix;
use recurra::num_bigint::BigUint;
use recurra::num_traits::{One, Zero};
use recurra::{Error, Limit, matrix, prelude::*};
use std::num::Wrapping;
use std::ops::{Add, Mul, Neg, Sub};

/// Even, with a top limb that is nearly empty; 2¹²⁸; and one limb too wide for the kernels.
const MODULI: [&[u64]; 3] = [&[6, u64::MAX, 3], &[0, 0, 1], &[u64::MAX; 65]];

fn big(limbs: &[u64]) -> BigUint {
    limbs.iter().rfold(BigUint::ZERO, |high, &low| (high << 64u8) + low)
}

/// A residue modulo `MODULI[I]` with only operators and a description.
#[derive(Clone, Debug, PartialEq)]
struct Big<const I: usize>(BigUint);

impl<const I: usize> Big<I> {
    fn new(number: BigUint) -> Self {
        static BIG: std::sync::LazyLock<[BigUint; 3]> =
            std::sync::LazyLock::new(|| MODULI.map(big));
        Self(number % &BIG[I])
    }

    fn random(rng: &mut Rng) -> Self {
        Self::new(BigUint::new((0..2 * MODULI[I].len()).map(|_| rng.u32(..)).collect()))
    }
}

impl<const I: usize> Add for Big<I> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.0 + other.0)
    }
}

impl<const I: usize> Mul for Big<I> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.0 * other.0)
    }
}

impl<const I: usize> Neg for Big<I> {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(big(MODULI[I]) - self.0)
    }
}

impl<const I: usize> Sub for Big<I> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl<const I: usize> Zero for Big<I> {
    fn zero() -> Self {
        Self(BigUint::ZERO)
    }
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<const I: usize> One for Big<I> {
    fn one() -> Self {
        Self(BigUint::one())
    }
}

impl<const I: usize> Semiring for Big<I> {
    const DESCRIPTION: Description<Self> = Description::big_residues(
        MODULI[I],
        |x, limbs| {
            let mut digits = x.0.iter_u64_digits();
            limbs.fill_with(|| digits.next().unwrap_or(0));
        },
        |limbs| Self(big(limbs)),
    );
}

impl<const I: usize> Ring for Big<I> {}

/// Single terms come from the kernels, and runs of them from powers of x and fast products.
fn terms_agree<T: Semiring>(orders: &[usize], mut value: impl FnMut() -> T) {
    for &order in orders {
        let recurrence = dynamic(order, 0, &mut value);
        let terms = stepped(recurrence.signature(), recurrence.initial(), 2 * order + 20);
        for n in [order, 2 * order + 18, 2 * order + 19] {
            assert_eq!(recurrence.nth(n as u64), terms[n], "order {order}, index {n}");
        }
        assert_eq!(recurrence.terms(2 * order + 3, 17).unwrap(), terms[2 * order + 3..]);
        assert_eq!(recurrence.nth(54_321), recurrence.terms(54_320, 2).unwrap()[1]);
    }
    let fixed = random::<T, 3>(value);
    assert_eq!(fixed.nth(40), stepped(fixed.signature(), fixed.initial(), 41)[40]);
    assert_eq!(fixed.nth(FAR + 1), fixed.terms(FAR, 2).unwrap()[1]);
}

fn products_agree<T: Semiring>(mut value: impl FnMut() -> T) {
    for (short, long) in [(5, 9), (6, 6), (16, 20), (70, 71)] {
        let [a, b] = [short, long].map(|len| Vec::from_iter((0..len).map(|_| value())));
        let mut expected = vec![T::zero(); short + long - 1];
        T::polynomial_product(&a, &b, &mut expected).unwrap();
        assert_eq!(&Polynomial::new(a) * &Polynomial::new(b), Polynomial::new(expected));
    }
    for [rows, depth, columns] in [[5, 7, 6], [6, 8, 7]] {
        let [a, b] = [(rows, depth), (depth, columns)]
            .map(|(rows, columns)| DMatrix::from_fn(rows, columns, |_, _| value()));
        let expected = DMatrix::from_fn(rows, columns, |i, j| {
            (0..depth).fold(T::zero(), |sum, k| sum + a[(i, k)].clone() * b[(k, j)].clone())
        });
        assert_eq!(matrix::product(&a, &b).unwrap(), expected);
    }
}

#[test]
fn described_moduli_agree_with_their_operators() {
    fn check<const I: usize>(orders: &[usize]) {
        let rng = &mut Rng::with_seed(1);
        terms_agree(orders, || Big::<I>::random(rng));
        products_agree(|| Big::<I>::random(rng));
        products_agree(|| -Big::<I>::one());
    }
    check::<0>(&[1, 2, 32, 33, 150]);
    check::<1>(&[1, 2, 33]);
    check::<2>(&[2, 17]);
}

#[test]
fn wrapping_words_agree_with_their_operators() {
    let (rng, orders) = (&mut Rng::with_seed(2), [1, 2, 8, 9, 33, 600]);
    terms_agree(&orders, || Wrapping(rng.i8(..)));
    terms_agree(&orders, || Wrapping(rng.u64(..)));
    terms_agree(&orders, || Wrapping(rng.i128(..)));
}

#[test]
fn long_residues_count_against_the_limits() {
    let (rng, limits) = (&mut Rng::with_seed(3), Limits::new().with_max_steps(50_000));
    assert!(dynamic(2, 0, || Big::<0>::random(rng)).at_within(FAR, limits).is_ok());
    for refused in [
        dynamic(100, 0, || Big::<0>::random(rng)).at_within(FAR, limits).map(drop),
        dynamic(2, 0, || Big::<2>::random(rng)).at_within(FAR, limits).map(drop),
    ] {
        assert!(matches!(refused, Err(Error::LimitExceeded { limit: Limit::Steps, .. })));
    }
}

#[cfg(feature = "ark-ff")]
mod arkworks {
    use super::*;
    use ark_bn254::Fr;
    use recurra::ark_ff::{self, Fp64, MontBackend, MontConfig};

    #[derive(MontConfig)]
    #[modulus = "18446744069414584321"]
    #[generator = "7"]
    struct Goldilocks;

    ark_ff::define_field!(modulus = "2013265921", generator = "31", name = BabyBear,);

    #[test]
    fn a_far_fibonacci_number() {
        let expected =
            "21861172231204009188340692402552798723101074234784360031972597250872795902687";
        let fibonacci = Recurrence::new([1, 1], [0, 1]).map(Fr::from);
        assert_eq!(fibonacci.nth(FAR).to_string(), expected);
        assert_eq!(fibonacci.at(-(FAR as i64)), Ok(-fibonacci.nth(FAR)));
        assert_eq!(fibonacci.plus(&fibonacci).nth(10), Fr::from(110));
    }

    #[test]
    fn a_wide_field_has_terms_products_and_guesses() {
        let mut rng = Rng::with_seed(4);
        let mut value = || Fr::from(rng.u128(..)) * Fr::from(rng.u128(..));
        terms_agree(&[2, 33, 130], &mut value);
        products_agree(&mut value);
        let recurrence = dynamic(100, 0, value);
        assert_eq!(DynRecurrence::shortest(&recurrence.terms(0, 200).unwrap()), recurrence);
    }

    #[test]
    fn a_field_of_one_limb_is_described_as_a_word() {
        fn check<F: Field + From<u64>, const P: u64>() {
            assert!(format!("{:?}", F::DESCRIPTION).contains("values: Residue"));
            let ours = Recurrence::new([3, P - 5], [1, 2]);
            let expected = ours.map(Mod::<P>::new).nth(FAR).value();
            assert_eq!(ours.map(F::from).nth(FAR), F::from(expected));
        }
        check::<Fp64<MontBackend<Goldilocks, 1>>, 18_446_744_069_414_584_321>();
        check::<BabyBear, 2_013_265_921>();
    }
}
