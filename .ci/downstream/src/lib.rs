//! The build fails if anything below needs `std` or an allocator.
#![no_std]

use recurra::prelude::*;
use recurra::sequences::{FIBONACCI, TRIBONACCI};

#[unsafe(no_mangle)]
pub extern "C" fn far_terms(n: u64) -> u64 {
    let modular = TRIBONACCI.to_mod::<998_244_353>().plus(&FIBONACCI.to_mod()).nth(n).value();
    let bit = FIBONACCI.map(Gf2::from).nth(n).value();
    let exact = FIBONACCI.try_nth(n).unwrap_or(0);
    let real = FIBONACCI.map(|c| c as f64).try_nth(n).unwrap_or(0.0);
    modular ^ u64::from(bit) ^ exact as u64 ^ real.to_bits()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
