//! Proves Cassini's identity F(n−1)·F(n+1) − F(n)² = (−1)ⁿ, and refutes a near miss.

use recurra::prelude::*;

fn main() -> recurra::Result<()> {
    let f = DynRecurrence::new(vec![1i64, 1], vec![0, 1])?;
    let neighbours = f.advanced(-1)?.try_times(&f.advanced(1)?)?;
    let signs = DynRecurrence::new(vec![-1], vec![1])?;
    let ones = DynRecurrence::new(vec![1], vec![1])?;

    // Both sides are recurrences, so finitely many terms decide whether they are equal for ever.
    for (name, term) in [("(-1)^n", signs), ("1", ones)] {
        let claim = format!("F(n-1)*F(n+1) = F(n)^2 + {name}");
        match neighbours.first_difference(&f.try_times(&f)?.try_plus(&term)?)? {
            None => println!("{claim} holds for all n >= 0"),
            Some(n) => println!("{claim} fails at n = {n}"),
        }
    }
    Ok(())
}
