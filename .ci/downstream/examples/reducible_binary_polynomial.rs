// error: the polynomial of Gf2k is reducible
use recurra::prelude::*;

fn main() {
    // t⁴ + t² + 1 has no root, but it is the square of t² + t + 1.
    println!("{}", Gf2k::<4, 0b1_0101>::new(1));
}
