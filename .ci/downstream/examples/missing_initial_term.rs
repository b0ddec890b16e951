// error: as many initial terms as the largest lag
use recurra::prelude::*;

fn main() {
    println!("{}", recurrence!(a(n) = a(n - 1) + a(n - 2); a(0) = 1));
}
