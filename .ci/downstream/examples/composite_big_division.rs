// error: but its modulus is not prime
use recurra::prelude::*;

big_mod!(type Residue modulo Fermat = "2^128 + 1");

fn main() {
    println!("{}", Residue::new(1) / Residue::new(2));
}
