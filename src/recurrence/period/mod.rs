//! Periods in finite rings.
