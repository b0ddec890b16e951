//! Number-theoretic transforms and the products built on them.
