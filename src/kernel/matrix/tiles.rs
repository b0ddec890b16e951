//! The product modulo m < 2³², a tile of registers at a time.
//!
//! Residues are centred, so a product is at most m²/4 and a run of them adds up in 64 bits: 31 for
//! m near 2³⁰. After each run a sum is folded, by taking its high half times 2³² mod m.

use super::lanes::SignedLanes;
use crate::kernel::Isa;
use crate::kernel::tokens::with_lanes;
use crate::number::Modulus;
use alloc::{vec, vec::Vec};

/// The most rows in a tile.
const TALLEST: usize = 24;

/// `a` has `rows` rows and `b` has `depth`, neither of them 0.
pub(super) fn product(
    isa: Isa,
    modulus: Modulus,
    [rows, depth]: [usize; 2],
    a: &[u64],
    b: &[u64],
) -> Vec<u64> {
    let sums = Sums::new(modulus);
    with_lanes!(isa, |lanes| sums.fill_registers(lanes, [rows, depth], a, b))
}

/// How sums of products stay within an `i64`.
#[derive(Clone, Copy)]
struct Sums {
    modulus: Modulus,
    /// 2³², centred.
    radix: i32,
    /// How many products can be added to a folded sum.
    run: usize,
    /// A multiple of the modulus that makes every folded sum positive.
    offset: u64,
}

impl Sums {
    fn new(modulus: Modulus) -> Self {
        let (m, radix) = (modulus.get(), centred(modulus, modulus.reduce(1 << 32)));
        let folded = (u64::from(radix.unsigned_abs()) << 31) + u64::from(u32::MAX);
        let run = (i64::MAX as u64 - folded) / (m / 2).pow(2).max(1);
        Self { modulus, radix, run: run.min(1 << 20) as usize, offset: folded.next_multiple_of(m) }
    }

    /// Picks the largest tile that leaves registers for the operands.
    #[inline(always)]
    fn fill_registers<L: SignedLanes>(
        self,
        lanes: L,
        shape: [usize; 2],
        a: &[u64],
        b: &[u64],
    ) -> Vec<u64> {
        match L::WIDTH {
            8 => self.product::<L, 3, 8>(lanes, shape, a, b),
            4 => self.product::<L, 2, 4>(lanes, shape, a, b),
            _ => self.product::<L, 2, 3>(lanes, shape, a, b),
        }
    }

    /// A tile has `HEIGHT` vectors in each of `BREADTH` columns.
    #[inline(always)]
    fn product<L: SignedLanes, const HEIGHT: usize, const BREADTH: usize>(
        self,
        lanes: L,
        [rows, depth]: [usize; 2],
        a: &[u64],
        b: &[u64],
    ) -> Vec<u64> {
        let (columns, height) = (b.len() / depth, HEIGHT * L::WIDTH);
        let mut strips = vec![[0; BREADTH]; columns.div_ceil(BREADTH) * depth];
        for (j, column) in b.chunks_exact(depth).enumerate() {
            for (slots, &x) in strips[j / BREADTH * depth..].iter_mut().zip(column) {
                slots[j % BREADTH] = centred(self.modulus, x);
            }
        }
        let (mut panel, mut product) = (vec![0; depth * height], vec![0; rows * columns]);
        for top in (0..rows).step_by(height) {
            // Rows past the end keep earlier values, and their sums are dropped.
            let used = height.min(rows - top);
            for (slots, column) in panel.chunks_exact_mut(height).zip(a.chunks_exact(rows)) {
                for (slot, &x) in slots.iter_mut().zip(&column[top..top + used]) {
                    *slot = centred(self.modulus, x).into();
                }
            }
            for (strip, out) in strips.chunks_exact(depth).zip(product.chunks_mut(BREADTH * rows)) {
                let tile = self.tile::<L, HEIGHT, BREADTH>(lanes, &panel, strip);
                for (sums, column) in tile.iter().zip(out.chunks_exact_mut(rows)) {
                    for (entry, &sum) in column[top..top + used].iter_mut().zip(sums) {
                        *entry = self.modulus.reduce(self.offset.wrapping_add_signed(sum));
                    }
                }
            }
        }
        product
    }

    /// The folded sums of one tile.
    #[inline(always)]
    fn tile<L: SignedLanes, const HEIGHT: usize, const BREADTH: usize>(
        self,
        lanes: L,
        panel: &[i64],
        strip: &[[i32; BREADTH]],
    ) -> [[i64; TALLEST]; BREADTH] {
        let (height, zero, radix) = (HEIGHT * L::WIDTH, lanes.splat(0), lanes.splat(self.radix));
        let mut sums = [[zero; HEIGHT]; BREADTH];
        for (panel, strip) in panel.chunks(self.run * height).zip(strip.chunks(self.run)) {
            for (column, row) in panel.chunks_exact(height).zip(strip) {
                let mut left = [zero; HEIGHT];
                for (i, vector) in left.iter_mut().enumerate() {
                    *vector = lanes.load(&column[i * L::WIDTH..]);
                }
                for j in 0..BREADTH {
                    let right = lanes.splat(row[j]);
                    for i in 0..HEIGHT {
                        sums[j][i] = lanes.add_product(sums[j][i], left[i], right);
                    }
                }
            }
            for column in &mut sums {
                for sum in column {
                    let [high, low] = lanes.halves(*sum);
                    *sum = lanes.add_product(low, high, radix);
                }
            }
        }
        let mut tile = [[0; TALLEST]; BREADTH];
        for j in 0..BREADTH {
            for i in 0..HEIGHT {
                lanes.store(&mut tile[j][i * L::WIDTH..], sums[j][i]);
            }
        }
        tile
    }
}

/// The representative of least magnitude.
#[inline(always)]
fn centred(modulus: Modulus, x: u64) -> i32 {
    let (x, m) = (x as u32, modulus.get() as u32);
    x.wrapping_sub(core::hint::select_unpredictable(x > m / 2, m, 0)) as i32
}
