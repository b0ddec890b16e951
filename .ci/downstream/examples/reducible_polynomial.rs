// error: the polynomial is reducible over its base
use recurra::prelude::*;

extension_field!(type F81 = Mod<3>, modulo Quartic = [1, 0, 0, 0, 1]);

fn main() {
    println!("{}", F81::t());
}
