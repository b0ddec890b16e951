// error: must be numbers joined by
use recurra::prelude::*;

big_mod!(type Residue modulo Shifted = "(1 << 255) - 19");

fn main() {
    println!("{}", Residue::new(1));
}
