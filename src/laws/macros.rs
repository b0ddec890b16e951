//! One named test for each law.

use super::{Failure, Law, Suite};
use core::str::FromStr;
use std::env::{VarError, var};

/// Writes a module with one `#[test]` for each [`Law`](crate::laws::Law) of a kind.
///
/// The arguments are the module's name, the kind (`semigroup`, `commutative`, `monoid`, `group`,
/// `semiring`, `ring` or `field`), the type, and optionally a [`Suite`](crate::laws::Suite). They
/// may use any name of the enclosing module. The environment variables `RECURRA_SEED` and
/// `RECURRA_CASES` override the suite's seed and number of cases.
///
/// ```
/// use recurra::{laws::Suite, num_complex::Complex, prelude::*, test_laws};
///
/// test_laws!(clock, ring, Mod<12>);
/// test_laws!(
///     plane, field, Complex<f64>,
///     Suite::from_parts(|[re, im]| Complex::new(re, im)).approximate(1e-9)
/// );
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! test_laws {
    ($module:ident, $kind:ident, $type:ty $(,)?) => {
        $crate::test_laws!($module, $kind, $type, $crate::laws::Suite::new());
    };
    ($module:ident, $kind:ident, $type:ty, $suite:expr $(,)?) => {
        mod $module {
            #[allow(unused_imports)]
            use super::*;

            // One copy of the expression for all the tests, and so one of each closure in it.
            #[allow(dead_code)]
            fn __suite() -> $crate::laws::Suite<$type> {
                $suite
            }

            $crate::__for_each_law!($kind, $crate::__test_of_law, $kind);
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __test_of_law {
    ($name:ident $law:ident $kind:ident) => {
        #[test]
        fn $name() {
            use $crate::laws::{Law, Suite, run_as_test};
            run_as_test(__suite(), Law::$law, Suite::$kind);
        }
    };
}

/// The laws of each kind, for `test_laws!` and `Suite` alike. Calls `$each!(name Law $argument)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_each_law {
    (semigroup, $each:path, $argument:ident) => {
        $each!(associativity Associativity $argument);
        $each!(try_combine TryCombine $argument);
        $each!(power_positive PowerPositive $argument);
    };
    (commutative, $each:path, $argument:ident) => {
        $each!(commutativity Commutativity $argument);
    };
    (monoid, $each:path, $argument:ident) => {
        $crate::__for_each_law!(semigroup, $each, $argument);
        $each!(identity Identity $argument);
        $each!(power Power $argument);
    };
    (group, $each:path, $argument:ident) => {
        $crate::__for_each_law!(monoid, $each, $argument);
        $each!(inverse Inverse $argument);
        $each!(try_inverse TryInverse $argument);
        $each!(power_signed PowerSigned $argument);
    };
    (semiring, $each:path, $argument:ident) => {
        $each!(additive_associativity AdditiveAssociativity $argument);
        $each!(additive_commutativity AdditiveCommutativity $argument);
        $each!(additive_identity AdditiveIdentity $argument);
        $each!(multiplicative_associativity MultiplicativeAssociativity $argument);
        $each!(multiplicative_identity MultiplicativeIdentity $argument);
        $each!(left_distributivity LeftDistributivity $argument);
        $each!(right_distributivity RightDistributivity $argument);
        $each!(annihilation Annihilation $argument);
        $each!(declared_commutativity DeclaredCommutativity $argument);
        $each!(identity_predicates IdentityPredicates $argument);
        $each!(described_values DescribedValues $argument);
        $each!(described_arithmetic DescribedArithmetic $argument);
        $each!(described_roots DescribedRoots $argument);
        $each!(described_standard_form DescribedStandardForm $argument);
        $each!(described_finite_field DescribedFiniteField $argument);
        $each!(try_add TryAdd $argument);
        $each!(try_mul TryMul $argument);
        $each!(try_sub TrySub $argument);
        $each!(try_inv TryInv $argument);
        $each!(add_product AddProduct $argument);
        $each!(dot_product DotProduct $argument);
        $each!(polynomial_product PolynomialProduct $argument);
    };
    (ring, $each:path, $argument:ident) => {
        $crate::__for_each_law!(semiring, $each, $argument);
        $each!(negation Negation $argument);
        $each!(subtraction Subtraction $argument);
    };
    (field, $each:path, $argument:ident) => {
        $crate::__for_each_law!(ring, $each, $argument);
        $each!(nontriviality Nontriviality $argument);
        $each!(multiplicative_commutativity MultiplicativeCommutativity $argument);
        $each!(division Division $argument);
    };
    ($other:ident, $each:path, $argument:ident) => {
        ::core::compile_error!(
            "the kind must be semigroup, commutative, monoid, group, semiring, ring or field"
        );
    };
}

/// The body of each test that `test_laws!` writes.
#[track_caller]
pub fn run_as_test<T>(mut suite: Suite<T>, law: Law, kind: fn(&Suite<T>) -> Result<(), Failure>) {
    if let Some(seed) = number_in("RECURRA_SEED") {
        suite = suite.with_seed(seed);
    }
    if let Some(cases) = number_in("RECURRA_CASES") {
        suite = suite.with_cases(cases);
    }
    if suite.excepts(law) {
        return;
    }
    if let Err(failure) = kind(&suite.only(law)) {
        panic!("{failure}");
    }
}

fn number_in<N: FromStr>(variable: &str) -> Option<N> {
    let text = var(variable);
    if text == Err(VarError::NotPresent) {
        return None;
    }
    let number = text.ok().and_then(|text| text.parse().ok());
    assert!(number.is_some(), "{variable} must be a natural number in decimal that fits its type");
    number
}
