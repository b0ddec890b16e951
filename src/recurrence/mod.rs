//! Linear recurrences: a(n) = c₁·a(n−1) + … + cₖ·a(n−k).
//!
//! The coefficients, called the *signature* as in the OEIS, are listed c₁ first and multiply on
//! the left. The initial terms are listed a(0) first.
//!
//! ```
//! use recurra::prelude::*;
//!
//! let padovan = Recurrence::new([0i64, 1, 1], [1, 1, 1]);
//! assert_eq!(padovan.to_string(), "a(n) = a(n-2) + a(n-3); a(0) = 1, a(1) = 1, a(2) = 1");
//! assert_eq!(padovan.nth(32), 5842);
//! ```

mod closure;
mod companion;
mod constant;
mod cursor;
mod display;
mod exact;
mod fixed;
mod floats;
mod formula;
mod jump_table;
mod methods;
mod typed_orders;
mod view;

pub use companion::Companion;
pub use fixed::Recurrence;
#[doc(hidden)]
pub use formula::{formula_one, formula_order};
pub use jump_table::JumpTable;
