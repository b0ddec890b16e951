//! Factors over a finite field, in three stages: by multiplicity, by degree, and at random.
//!
//! Sources: Yun, "On square-free decomposition algorithms", 1976; Cantor and Zassenhaus, "A new
//! algorithm for factoring polynomials over finite fields", 1981.

use super::{Degrees, FieldPolys, Powers, Quotient, quotient_steps};
use crate::Result;
use crate::algebra::{Kind, Limbs, square_and_multiply};
use crate::rings::Arithmetic;
use alloc::vec::Vec;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

impl<F: Arithmetic> FieldPolys<'_, F> {
    /// The monic irreducible factors of a polynomial that is not zero, in no order.
    pub fn factor(self, f: &[F::Element]) -> Result<Powers<F::Element>> {
        let mut found: Powers<F::Element> = Vec::new();
        // What is still to be factored is `rest` to the power `scale`.
        let (mut rest, mut scale) = (self.polys().monic(f)?, 1);
        while rest.len() > 1 {
            let (layers, earlier) = (self.layers(&rest)?, found.len());
            for (layer, multiplicity) in &layers {
                for factor in self.split(Degrees::of(self, layer.clone())?)? {
                    match found[..earlier].iter_mut().find(|(known, _)| *known == factor) {
                        Some((_, total)) => *total += multiplicity * scale,
                        None => found.push((factor, multiplicity * scale)),
                    }
                }
            }
            let taken: usize = layers.iter().map(|(layer, times)| (layer.len() - 1) * times).sum();
            if taken >= rest.len() - 1 {
                break;
            }
            let prime = self.characteristic().to_usize().expect("a multiplicity reaches it");
            (rest, scale) = (self.root_of_rest(rest, &layers, prime)?, scale * prime);
        }
        Ok(found)
    }

    /// For each i from 1 to p − 1, the product of the factors whose multiplicity is i modulo p.
    fn layers(self, f: &[F::Element]) -> Result<Powers<F::Element>> {
        let derivative = self.derivative(f)?;
        let repeated = self.gcd(f, &derivative)?;
        let (mut left, mut slope) = (self.div(f, &repeated)?, self.div(&derivative, &repeated)?);
        let (mut layers, mut multiplicity) = (Vec::new(), 1);
        while left.len() > 1 {
            self.polys().sub_from(&mut slope, &self.derivative(&left)?)?;
            slope = self.polys().trimmed(slope);
            let layer = self.gcd(&left, &slope)?;
            if layer.len() > 1 {
                (left, slope) = (self.div(&left, &layer)?, self.div(&slope, &layer)?);
                layers.push((layer, multiplicity));
            }
            multiplicity += 1;
        }
        Ok(layers)
    }

    /// Without its layers, `f` is a p-th power. This gives the root.
    fn root_of_rest(
        self,
        mut f: Vec<F::Element>,
        layers: &Powers<F::Element>,
        prime: usize,
    ) -> Result<Vec<F::Element>> {
        let (polys, budget) = (self.polys(), self.budget);
        for (layer, multiplicity) in layers {
            let (times, product) =
                ([*multiplicity as u64], |a: &Vec<_>, b: &Vec<_>| polys.product(a, b));
            let power = square_and_multiply(layer, Limbs::new(&times), product, |_| (0, 0), budget);
            f = self.div(&f, &power?)?;
        }
        // The p-th root of an element is its power by q/p.
        let exponent = (self.size() / prime).to_u64_digits();
        let (steps, product) = (quotient_steps(polys, 1) / 16, |a: &_, b: &_| self.ring.mul(a, b));
        let root =
            |c| square_and_multiply(c, Limbs::new(&exponent), product, |_| (0, steps), budget);
        f.iter().step_by(prime).map(root).collect()
    }

    /// The irreducible factors, from their products by degree.
    pub(super) fn split(self, degrees: Degrees<F::Element>) -> Result<Vec<Vec<F::Element>>> {
        let (mut waiting, mut factors, mut random) = (degrees.products, Vec::new(), Random(0));
        while let Some((degree, product)) = waiting.pop() {
            if product.len() <= degree + 1 {
                factors.push(product);
                continue;
            }
            let divisor = self.proper_divisor(&product, degree, &mut random)?;
            waiting.extend([(degree, self.div(&product, &divisor)?), (degree, divisor)]);
        }
        Ok(factors)
    }

    /// Modulo each factor of `product`, a random polynomial is an element of a field. A map that
    /// sends half of that field to zero then singles out about half of the factors.
    fn proper_divisor(
        self,
        product: &[F::Element],
        degree: usize,
        random: &mut Random,
    ) -> Result<Vec<F::Element>> {
        let (polys, signature) = (self.polys(), self.signature(product)?);
        let quotient = Quotient::new(self.ring, &signature, self.budget)?;
        let size: BigUint = num_traits::pow(self.size(), degree);
        self.budget.foresee(quotient.power_steps(size.bits()))?;
        loop {
            let trial = signature.iter().map(|_| self.random_element(random));
            let mut image = polys.trimmed(trial.collect::<Result<_>>()?);
            if size.bit(0) {
                // Half of the units are squares, and this power of a square is 1.
                image = quotient.pow(&image, &(&size >> 1))?;
                polys.sub_from(&mut image, &[self.ring.one()])?;
            } else {
                // The trace, the sum of the repeated squares, is 0 or 1.
                let mut square = image.clone();
                for _ in 2..size.bits() {
                    square = quotient.mul(&square, &square)?;
                    polys.add_into(&mut image, &square, 0)?;
                }
            }
            let divisor = self.gcd(product, &polys.trimmed(image))?;
            if (2..product.len()).contains(&divisor.len()) {
                return Ok(divisor);
            }
        }
    }

    /// A sum of random multiples of the basis. In a large field, small multiples are enough.
    fn random_element(self, random: &mut Random) -> Result<F::Element> {
        let ring = self.ring;
        if let Kind::Residue { modulus, from_word, .. } = ring.kind() {
            return Ok(from_word(random.word() % modulus));
        }
        let bits = if self.characteristic() == 2u8.into() { 1 } else { 32 };
        let mut sum = ring.zero();
        for _ in 0..bits {
            sum = ring.add(&sum, &sum)?;
            for i in (0..Self::DEGREE).filter(|_| random.word() & 1 == 1) {
                let vector = F::FINITE_FIELD.map_or_else(|| ring.one(), |field| (field.basis)(i));
                sum = ring.add(&sum, &vector)?;
            }
        }
        Ok(sum)
    }
}

/// The generator SplitMix64. Its seed is fixed, so every run does the same work.
struct Random(u64);

impl Random {
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }
}
