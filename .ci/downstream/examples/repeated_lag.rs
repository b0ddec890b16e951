// error: a lag appears twice
use recurra::prelude::*;

fn main() {
    println!("{}", recurrence!(a(n) = a(n - 1) + a(n - 1); a(0) = 1));
}
