//! A wrapped type gets the answers of the type itself.

use crate::common::{FAR, dynamic};
use recurra::{Error, prelude::*};

type F = Mod<101>;

#[test]
fn a_foreign_field_has_the_whole_api() {
    let mut rng = fastrand::Rng::with_seed(1);
    for order in [1, 2, 5, 33, 100] {
        let ours = dynamic(order, 0, || F::new(rng.u64(1..101)));
        let theirs = ours.map(ForeignField);
        for n in [FAR as i64, -77] {
            assert_eq!(theirs.at(n), Ok(ForeignField(ours.at(n).unwrap())), "order {order}");
        }
        let terms = theirs.terms(0, 2 * order + 8).unwrap();
        assert_eq!(DynRecurrence::guess(&terms), Ok(ours.minimal().unwrap().map(ForeignField)));
    }
    let [a, b] = [2, 3].map(|order| dynamic(order, 0, || F::new(rng.u64(1..101))));
    let (x, y) = (a.map(ForeignField), b.map(ForeignField));
    assert_eq!(x.plus(&y), a.plus(&b).map(ForeignField));
    assert_eq!(x.times(&y), a.times(&b).map(ForeignField));
    assert_eq!(y.to_string(), b.to_string());
    assert_eq!(ForeignField(F::new(0)).try_inv(), Err(Error::NotInvertible));
}

#[test]
fn a_foreign_ring_goes_backwards_over_one_or_minus_one() {
    let pell = Recurrence::new([2i64, 1], [0, 1]);
    let wrapped = pell.map(ForeignRing);
    assert_eq!(wrapped.at(-6), Ok(ForeignRing(-70)));
    assert_eq!(wrapped.plus(&wrapped), pell.plus(&pell).map(ForeignRing));
    assert_eq!(wrapped.times(&wrapped), pell.times(&pell).map(ForeignRing));
    assert_eq!(Recurrence::new([2i64], [4]).map(ForeignRing).at(-1), Err(Error::NotInvertible));
}

#[test]
fn plain_foreign_subtracts_where_a_ring_is_asked_for_and_names_the_other_wrappers() {
    let pell = Recurrence::new([2i64, 1], [0, 1]);
    let wrapped = pell.map(Foreign);
    assert_eq!(wrapped.reversed().unwrap().nth(6), Foreign(-70));
    assert_eq!(wrapped.partial_sums(), pell.partial_sums().map(Foreign));
    for error in [wrapped.at(-6).unwrap_err(), wrapped.try_plus(&wrapped).unwrap_err()] {
        assert!(error.to_string().contains("`ForeignRing` or `ForeignField`"), "{error}");
    }
}

#[cfg(feature = "quickcheck")]
#[test]
fn the_wrappers_obey_their_laws() -> Result<(), recurra::laws::Failure> {
    recurra::laws::ring::<ForeignRing<i64>>()?;
    recurra::laws::field::<ForeignField<F>>()
}

#[cfg(feature = "serde")]
#[test]
fn a_wrapper_is_stored_as_its_value() {
    use recurra::num_rational::Ratio;

    let text = include_str!("../fixtures/format1_foreign.json");
    let halving = Recurrence::new([Ratio::new(1, 2)], [Ratio::from(3)]).map(ForeignField);
    let values = (Foreign(7u8), ForeignRing(-3i64), halving);
    let compact: String = text.split_whitespace().collect();
    assert_eq!(serde_json::to_string(&values).unwrap(), compact);
    assert_eq!(Some(values), serde_json::from_str(text).ok());
}
