// error: does not fit in u8
use recurra::prelude::*;

fn main() {
    println!("{}", const { Recurrence::<u8, 2>::new([1, 1], [0, 1]).const_nth(14) });
}
