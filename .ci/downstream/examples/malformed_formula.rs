// error: expected a formula such as
use recurra::prelude::*;

fn main() {
    println!("{}", recurrence!(a(n) = a(n - 1) + 1; a(0) = 1));
}
