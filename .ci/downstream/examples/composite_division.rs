// error: but M is not prime
use recurra::prelude::*;

fn main() {
    println!("{}", Mod::<561>::new(1) / Mod::new(2));
}
