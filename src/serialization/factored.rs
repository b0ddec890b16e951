//! The stored form of a factored integer. Reading tests its primes again.

use super::Format;
use crate::algebra::FactoredInteger;
use alloc::vec::Vec;
use num_bigint::BigUint;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

#[derive(Serialize, Deserialize)]
#[serde(rename = "FactoredInteger", deny_unknown_fields)]
struct FactoredForm<L> {
    format: Format,
    primes: L,
}

impl Serialize for FactoredInteger {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        debug_assert!(self.unsplit.is_empty(), "no public constructor leaves a part unsplit");
        FactoredForm { format: Format, primes: &self.primes }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for FactoredInteger {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = FactoredForm::<Vec<(BigUint, u32)>>::deserialize(deserializer)?;
        Self::from_primes(form.primes).map_err(Error::custom)
    }
}
