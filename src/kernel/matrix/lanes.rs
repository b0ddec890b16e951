//! What the product needs of a vector of signed 64-bit lanes.

/// A value of the type proves that the processor has its instructions.
pub(super) trait SignedLanes: Copy {
    const WIDTH: usize;

    type Vector: Copy;

    /// `x` in the low half of every lane; the high halves may hold anything.
    fn splat(self, x: i32) -> Self::Vector;

    fn load(self, values: &[i64]) -> Self::Vector;

    fn store(self, values: &mut [i64], a: Self::Vector);

    /// `sum` plus the product of the signed low halves of `a` and `b`.
    fn add_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The high and the low half of each lane, as low halves with zeros above.
    fn halves(self, a: Self::Vector) -> [Self::Vector; 2];
}
