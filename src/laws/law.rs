//! The names of the laws, and what each is tried on.

use super::case::Shape::{self, Exponent, Pairs, Polynomials, Values};
use core::fmt;

macro_rules! laws {
    ($($law:ident, $shape:expr, $name:literal, $statement:literal;)*) => {
        /// A law that a [`Suite`](super::Suite) checks. `Display` gives its name. In the
        /// statements, `∘` is `combine` and `e` the identity.
        ///
        /// ```
        /// assert_eq!(recurra::laws::Law::LeftDistributivity.to_string(), "left distributivity");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Law {
            $(#[doc = concat!($statement, ".")] $law,)*
        }

        impl Law {
            pub(super) fn shape(self) -> Shape {
                match self { $(Self::$law => $shape,)* }
            }

            pub(super) fn statement(self) -> &'static str {
                match self { $(Self::$law => $statement,)* }
            }
        }

        impl fmt::Display for Law {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $(Self::$law => $name,)* })
            }
        }
    };
}

laws! {
    Associativity, Values(3), "associativity", "`(a ∘ b) ∘ c = a ∘ (b ∘ c)`";
    Commutativity, Values(2), "commutativity", "`a ∘ b = b ∘ a`";
    Identity, Values(1), "identity", "`e ∘ a = a = a ∘ e`";
    Inverse, Values(1), "inverse", "`a ∘ a.inverse() = e = a.inverse() ∘ a`";
    TryCombine, Values(2), "try_combine", "`try_combine` agrees with `combine`";
    TryInverse, Values(1), "try_inverse", "`try_inverse` agrees with `inverse`";
    PowerPositive, Exponent, "power_positive",
        "`power_positive` and `power_positive_within` agree with their defaults";
    Power, Exponent, "power",
        "`power`, `try_power` and `try_power_within` agree with their defaults";
    PowerSigned, Exponent, "power_signed",
        "`power_signed`, `try_power_signed` and `try_power_signed_within` agree with their defaults";
    AdditiveAssociativity, Values(3), "additive associativity", "`(a + b) + c = a + (b + c)`";
    AdditiveCommutativity, Values(2), "additive commutativity", "`a + b = b + a`";
    AdditiveIdentity, Values(1), "additive identity", "`0 + a = a = a + 0`";
    MultiplicativeAssociativity, Values(3), "multiplicative associativity",
        "`(a * b) * c = a * (b * c)`";
    MultiplicativeIdentity, Values(1), "multiplicative identity", "`1 * a = a = a * 1`";
    LeftDistributivity, Values(3), "left distributivity", "`a * (b + c) = a * b + a * c`";
    RightDistributivity, Values(3), "right distributivity", "`(a + b) * c = a * c + b * c`";
    Annihilation, Values(1), "annihilation", "`0 * a = 0 = a * 0`";
    DeclaredCommutativity, Values(2), "declared commutativity",
        "`a * b = b * a` if `COMMUTATIVE` or the description says so";
    IdentityPredicates, Values(1), "identity predicates", "`is_zero` and `is_one` agree with `==`";
    TryAdd, Values(2), "try_add", "`try_add` agrees with `+`";
    TryMul, Values(2), "try_mul", "`try_mul` agrees with `*`";
    TrySub, Values(2), "try_sub", "`try_sub`, if the type offers it, undoes `+`";
    TryInv, Values(1), "try_inv", "`try_inv` gives two-sided inverses, at least of 1 and −1";
    AddProduct, Values(3), "add_product", "`add_product` agrees with its default";
    DotProduct, Pairs, "dot_product", "`dot_product` agrees with its default";
    PolynomialProduct, Polynomials, "polynomial_product",
        "`polynomial_product` sets every coefficient of an output of any length";
    Negation, Values(1), "negation", "`a + -a = 0`";
    Subtraction, Values(2), "subtraction", "`a - b = a + -b`";
    Nontriviality, Values(0), "nontriviality", "`0 ≠ 1`";
    MultiplicativeCommutativity, Values(2), "multiplicative commutativity", "`a * b = b * a`";
    Division, Values(2), "division", "`a / b * b = a` unless `b` is zero";
    DescribedValues, Exponent, "described values",
        "the description's conversions undo each other, stay in range, and keep 0 and 1";
    DescribedArithmetic, Values(2), "described arithmetic",
        "the operators add, subtract and multiply as the described numbers do";
    DescribedRoots, Values(0), "described roots",
        "the described root of unity has its order, and 2 has an inverse";
    DescribedStandardForm, Values(2), "described standard form",
        "every value has a standard form, which is standard and has the same value";
    DescribedFiniteField, Exponent, "described finite field",
        "the field has the described characteristic p, degree and basis";
}
