// error: the modulus must be at least 1
use recurra::prelude::*;

fn main() {
    println!("{}", Mod::<0>::new(1));
}
