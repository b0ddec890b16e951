//! From statements to the sequence that they define.

mod definition;
mod ellipsis;
mod equation;
mod evaluate;
mod given;
mod names;
mod ranges;
mod series;
mod single;
mod system;
mod value;

pub(super) use definition::define;
pub(super) use evaluate::Scope;
