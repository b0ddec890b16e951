// error: is not an integer that can serve as an exponent or index
use recurra::prelude::*;

fn main() {
    println!("{:?}", Recurrence::new([2], [1]).at(1e18));
}
