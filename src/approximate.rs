//! approx's traits for the crate's types.
