//! Constant moduli of several limbs, and extension fields.

use crate::common::{FAR, dynamic, stepped};
use fastrand::Rng;
use recurra::num_bigint::{BigInt, BigUint};
use recurra::num_integer::Integer;
use recurra::num_traits::{One, Pow, Zero};
use recurra::prelude::*;
use recurra::rings::{BigMod, ConstModulus};
use recurra::sequences::FIBONACCI;

big_mod!(type Fp modulo Curve25519 = "2^255 - 19");
big_mod!(type Digits modulo TenToThirty = "10^30");
big_mod!(type Word modulo TwoTo64 = "0x1_0000_0000_0000_0000");
big_mod!(type Full modulo AllOnes = " 2 ^ 128 - 1 ");
big_mod!(type Trivial modulo Unity = "3*5 - 20 + 6");

type Aes = Gf2k<8, 0x11b>;
type Wide = Gf2k<128, 0x87>;

extension_field!(type F343 = Mod<7>, modulo CubeRootOfTwo = [-2, 0, 0, 1]);
extension_field!(type SlowAes = Gf2, modulo Rijndael = [1, 1, 0, 1, 1, 0, 0, 0, 1]);
extension_field!(type Fp2 = Fp, modulo RootOfTwo = [-2, 0, 1]);
extension_field!(type Linear = Mod<7>, modulo Shifted = [-3, 1]);

fn check_against_integers<M: ConstModulus<N>, const N: usize>(modulus: BigInt) {
    let mut rng = Rng::with_seed(N as u64);
    let mut numbers: Vec<BigInt> = [0, 1, -1, -2].map(BigInt::from).into();
    numbers.extend((1..6).map(|power| BigInt::from(rng.i128(..)).pow(power as u32)));
    let residues: Vec<_> = numbers.iter().map(BigMod::<M, N>::from).collect();
    let agree = |ours: BigMod<M, N>, exact: BigInt| {
        assert_eq!(format!("{ours:>90}"), format!("{:>90}", exact.mod_floor(&modulus)));
    };
    for (a, &x) in numbers.iter().zip(&residues) {
        assert_eq!(a.to_string().parse(), Ok(x));
        assert_eq!(BigInt::from(BigUint::from(x)), a.mod_floor(&modulus));
        assert_eq!(x.inverse().map(|y| x * y), a.gcd(&modulus).is_one().then(One::one));
        agree(x.pow(77), a.modpow(&77.into(), &modulus));
        for (b, &y) in numbers.iter().zip(&residues) {
            agree(x + y, a + b);
            agree(x - y, a - b);
            agree(x * y, a * b);
        }
    }
    for count in [0, 5, 6, 9] {
        let dot = BigMod::dot_product(residues.iter().zip(&residues).take(count));
        agree(dot.unwrap(), numbers[..count].iter().map(|a| a * a).sum());
    }
    let top = -BigMod::<M, N>::one();
    agree(BigMod::dot_product([(&top, &top); 40].into_iter()).unwrap(), 40.into());
}

#[test]
fn big_residues_agree_with_integers() {
    let two = |exponent: u32| BigInt::one() << exponent;
    check_against_integers::<Curve25519, 4>(two(255) - 19);
    check_against_integers::<TenToThirty, 2>(10u128.pow(30).into());
    check_against_integers::<AllOnes, 2>(two(128) - 1);
    check_against_integers::<Unity, 1>(1.into());
    assert_eq!((Word::MODULUS, Full::MODULUS, Trivial::MODULUS), ([0, 1], [u64::MAX; 2], [1]));
    assert_eq!(format!("{:?}", Word::new(7)), "7 (mod 18446744073709551616)");
    assert!("1e3".parse::<Word>().is_err());
    assert_eq!(FIBONACCI.map(Digits::from).nth(FAR).to_string(), "123436395041183788299560546875");
}

#[test]
fn the_compiler_tells_primes() {
    big_mod!(type Mersenne modulo M127 = "2^127 - 1");
    // These two pass the strong test to base 2.
    big_mod!(type Cole modulo M67 = "2^67 - 1");
    big_mod!(type Fermat modulo F7 = "2^128 + 1");
    big_mod!(type Highest modulo Below128 = "2^128 - 159");
    assert_eq!([Fp::IS_PRIME, Mersenne::IS_PRIME, Highest::IS_PRIME], [true; 3]);
    assert_eq!([Cole::IS_PRIME, Fermat::IS_PRIME, Full::IS_PRIME, Word::IS_PRIME], [false; 4]);
}

#[test]
fn both_forms_of_the_aes_field_agree() {
    assert_eq!(Aes::new(0x57) * Aes::new(0x83), Aes::new(0xc1));
    let slow = |x: Aes| SlowAes::new(std::array::from_fn(|i| Gf2::from(x.value() >> i)));
    for x in (0..256).map(Aes::new) {
        let y = Aes::new(x.value() * 77 + 5);
        assert_eq!(slow(x * y), slow(x) * slow(y));
        assert_eq!(x.inverse().map(slow), slow(x).inverse());
        assert_eq!(x.inverse(), (!x.is_zero()).then(|| x.pow(254)));
        assert_eq!(x.to_string().parse(), Ok(x));
    }
    assert!(["0x100", "57", "0x", "0x+1"].iter().all(|text| text.parse::<Aes>().is_err()));
    assert_eq!(Wide::new(u128::MAX).to_string(), format!("{:#x}", u128::MAX));
    assert_eq!(Pow::pow(Wide::new(2), u128::MAX - 1), Pow::pow(Wide::new(2), -1));
    assert_eq!(Gf2k::<1, 0b11>::new(2).value(), 1);
}

#[test]
fn extensions_have_the_root_that_they_name() {
    assert_eq!((F343::t().pow(3), Linear::t()), (F343::from(2), Linear::from(3)));
    assert_eq!(Linear::t().inverse(), Some(Linear::from(5)));
    assert_eq!((F343::t() + F343::one()).pow(2).to_string(), "t^2 + 2*t + 1");
    let x = Fp2::t() + Fp2::from(5);
    assert_eq!(Pow::pow(x, Fp::MODULUS), Fp2::from(5) - Fp2::t());
    assert_eq!(x.inverse().map(|y| x * y), Some(Fp2::one()));
}

/// The orders lie on both sides of each change of method.
fn check_recurrences<T: Field>(orders: &[usize], mut value: impl FnMut() -> T) {
    for &order in orders {
        let recurrence = dynamic(order, 0, &mut value);
        let terms = stepped(recurrence.signature(), recurrence.initial(), 3 * order + 30);
        for (n, term) in terms.iter().enumerate().skip(terms.len() - 2) {
            assert_eq!(recurrence.nth(n as u64), *term, "order {order}");
        }
        assert_eq!(recurrence.terms(2 * order + 1, 3).unwrap(), terms[2 * order + 1..][..3]);
        assert_eq!(
            DynRecurrence::guess(&terms[..2 * order + 2]).unwrap().terms(0, terms.len()).unwrap(),
            terms
        );
    }
}

#[test]
fn terms_and_guesses_agree_with_stepping() {
    let mut rng = Rng::with_seed(1);
    check_recurrences(&[1, 7, 80, 81, 100], || Aes::new(rng.u128(1..256)));
    check_recurrences(&[2, 81], || Wide::new(rng.u128(..)));
    check_recurrences(&[3, 81], || F343::new([(); 3].map(|()| Mod::new(rng.u64(1..7)))));
    check_recurrences(&[3, 40], || Fp::from_limbs([(); 4].map(|()| rng.u64(..))));
}

#[test]
fn periods_are_the_orders_of_the_roots() {
    let period = |x| DynRecurrence::new(vec![Aes::new(x)], vec![Aes::one()]).unwrap().period();
    assert_eq!([2, 3].map(|x| period(x).unwrap().length().to_string()), ["51", "255"]);
    let powers = DynRecurrence::new(vec![F343::t()], vec![F343::one()]).unwrap();
    assert_eq!(*powers.period().unwrap().length(), 9u8.into());
}

#[cfg(feature = "quickcheck")]
#[test]
fn the_laws_hold() -> Result<(), recurra::laws::Failure> {
    use recurra::laws::{field, ring};
    ring::<Digits>()?;
    field::<Wide>()?;
    field::<F343>()
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_forms_are_pinned() {
    use serde_json::{from_str, to_string};
    type Stored = (Word, Aes, Wide, F343);
    let stored: String = include_str!("../fixtures/finite_rings.json").split_whitespace().collect();
    let values = (Word::from(-1), Aes::new(0x57), Wide::new(1 << 127), F343::t());
    assert_eq!(to_string(&values).unwrap(), stored);
    assert_eq!(from_str::<Stored>(&stored).unwrap(), values);
    for (right, wrong, cause) in [
        ("[0,0,1]", "[0,0,2]", "that of the type"),
        ("[4294967295,4294967295]", "[0,0,1]", "below its modulus"),
        ("[4294967295,4294967295]", "[0,0,0,0,1]", "below its modulus"),
        ("[283]", "[285]", "that of the type"),
        ("[87]", "[256]", "lower degree"),
        ("[-2,0,0,1]", "[-3,0,0,1]", "that of the type"),
        (r#"{"value":1,"modulus":7},"#, "", "as many coefficients"),
    ] {
        let refusal = from_str::<Stored>(&stored.replace(right, wrong)).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}
