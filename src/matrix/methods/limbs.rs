//! Products of matrices modulo a number of several limbs.

use super::scalars::{Over, Scalars};
use super::{Dense, Matrices};
use crate::algebra::Family;
use crate::kernel::limbs as kernel;
use crate::rings::LimbForm;

/// From this size on, the kernel's products repay the conversion to limbs.
const CONVERTED_SIZE: usize = 6;

impl<A: Scalars> Matrices<'_, A> {
    /// The conversions, if the kernel is the best method for this product.
    fn limb_form(&self, a: &Over<A>, b: &Over<A>) -> Option<LimbForm<'_, A::Element>> {
        let pays = a.rows.min(a.columns).min(b.columns) >= CONVERTED_SIZE;
        (A::FAMILY.is(Family::BigResidue) && pays).then(|| LimbForm::of(&self.ring))?
    }

    pub(super) fn limb_product_steps(self, a: &Over<A>, b: &Over<A>) -> Option<u64> {
        let reducer = self.limb_form(a, b)?.reducer;
        Some(kernel::matrix_steps(reducer, [a.rows, a.columns, b.columns]))
    }

    pub(super) fn limb_product(self, a: &Over<A>, b: &Over<A>) -> Option<Over<A>> {
        let (form, shape) = (self.limb_form(a, b)?, [a.rows, a.columns, b.columns]);
        let entries = form.on_lists([&a.entries, &b.entries], a.rows * b.columns, |lists, out| {
            kernel::matrix_product(form.reducer, shape, lists, out);
        });
        Some(Dense { rows: a.rows, columns: b.columns, entries })
    }
}
