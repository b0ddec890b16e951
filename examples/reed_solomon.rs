//! Finds and mends the errors in a Reed–Solomon word over GF(2⁸).
//!
//! A valid word is a polynomial with the roots α⁰ … α⁹. So the values of a damaged word at those
//! points, its *syndromes*, come from the errors alone: an error of size e at the power xⁱ adds
//! e·(αⁱ)ⁿ to syndrome n. A sum of such geometric sequences is a linear recurrence, and the roots
//! αⁱ of its characteristic polynomial tell where the errors are.

use recurra::prelude::*;

/// The field of QR codes. Its element t is primitive: its powers are all the others but zero.
type Byte = Gf2k<8, 0x11d>;

const ALPHA: Byte = Byte::new(2);

/// Ten check bytes mend five errors.
const CHECKS: u64 = 10;

/// The value of a polynomial whose constant comes first.
fn value_at(coefficients: &[Byte], x: Byte) -> Byte {
    coefficients.iter().rfold(Byte::new(0), |value, c| value * x + c)
}

/// The check bytes, and then the message.
fn encode(message: &[u8]) -> recurra::Result<Vec<Byte>> {
    let factor = |n| Polynomial::new(vec![ALPHA.pow(n), Byte::new(1)]);
    let generator = (1..CHECKS).fold(factor(0), |product, n| product * factor(n));
    let mut word = vec![Byte::new(0); CHECKS as usize];
    word.extend(message.iter().map(|&byte| Byte::new(byte.into())));
    let (_, rest) = Polynomial::new(word.clone()).div_rem(&generator)?;
    word.iter_mut().zip(rest.coefficients()).for_each(|(check, c)| *check -= c);
    Ok(word)
}

/// The place and the size of each error, or `None` if there are too many.
fn find_errors(word: &[Byte]) -> recurra::Result<Option<Vec<(usize, Byte)>>> {
    let syndromes: Vec<_> = (0..CHECKS).map(|n| value_at(word, ALPHA.pow(n))).collect();
    let recurrence = DynRecurrence::shortest(&syndromes);
    // The series of the syndromes is P/Q, which is the sum of the fractions e/(1 − αⁱx).
    let (p, q) = recurrence.generating_function()?;
    let pole = |place: usize| Byte::new(1) / ALPHA.pow(place as u64);
    let places: Vec<_> =
        (0..word.len()).filter(|&i| value_at(q.coefficients(), pole(i)) == Byte::new(0)).collect();
    if places.len() != recurrence.order() || 2 * places.len() > syndromes.len() {
        return Ok(None);
    }
    let size = |i: usize| {
        let others = places.iter().filter(|&&j| j != i).map(|&j| Byte::new(1) - pole(i) / pole(j));
        value_at(p.coefficients(), pole(i)) / others.product::<Byte>()
    };
    Ok(Some(places.iter().map(|&i| (i, size(i))).collect()))
}

fn text(word: &[Byte]) -> String {
    word[CHECKS as usize..].iter().map(|byte| char::from(byte.value() as u8)).collect()
}

fn main() -> recurra::Result<()> {
    let sent = encode(b"Every error leaves a geometric trail.")?;
    let mut word = sent.clone();
    for (place, noise) in [(3, 0xff), (11, 0x07), (20, 0x20), (21, 0x11), (42, 0x1b)] {
        word[place] += Byte::new(noise);
    }
    println!("received: {}", text(&word));
    for (place, size) in find_errors(&word)?.expect("five errors can be mended") {
        println!("byte {place} is off by {size}");
        word[place] -= size;
    }
    println!("mended:   {}", text(&word));
    assert_eq!(word, sent);
    Ok(())
}
