// error: but M is not prime
use recurra::prelude::*;

fn main() {
    println!("{:?}", Multiplicative(Mod::<10>::new(3)).inverse());
}
