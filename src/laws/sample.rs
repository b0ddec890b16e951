//! A drawn value that knows how to shrink. Its type is erased, so the runner is compiled once.

use alloc::{boxed::Box, rc::Rc};
use core::{any::Any, fmt::Debug};
use quickcheck::Arbitrary;

pub(super) type Sample = Rc<dyn Drawn>;

pub(super) trait Drawn {
    fn value(&self) -> &dyn Value;

    fn smaller(&self) -> Box<dyn Iterator<Item = Sample>>;
}

pub(super) trait Value: Any + Debug {}

impl<T: Any + Debug> Value for T {}

/// A value with the shrinker that goes with it.
pub(super) struct Whole<T> {
    pub value: T,
    pub shrink: fn(&T) -> Box<dyn Iterator<Item = T>>,
}

impl<T: Value> Drawn for Whole<T> {
    fn value(&self) -> &dyn Value {
        &self.value
    }

    fn smaller(&self) -> Box<dyn Iterator<Item = Sample>> {
        let shrink = self.shrink;
        Box::new(shrink(&self.value).map(move |value| Rc::new(Self { value, shrink }) as Sample))
    }
}

/// A value that shrinks by being built again from smaller parts.
pub(super) struct Built<T, P, const N: usize> {
    value: T,
    parts: [P; N],
    build: Rc<dyn Fn([P; N]) -> T>,
}

impl<T: Value, P: Arbitrary, const N: usize> Built<T, P, N> {
    pub fn sample(parts: [P; N], build: &Rc<dyn Fn([P; N]) -> T>) -> Sample {
        Rc::new(Self { value: build(parts.clone()), parts, build: build.clone() })
    }
}

impl<T: Value, P: Arbitrary, const N: usize> Drawn for Built<T, P, N> {
    fn value(&self) -> &dyn Value {
        &self.value
    }

    fn smaller(&self) -> Box<dyn Iterator<Item = Sample>> {
        let build = self.build.clone();
        Box::new(self.parts.shrink().map(move |parts| Self::sample(parts, &build)))
    }
}
