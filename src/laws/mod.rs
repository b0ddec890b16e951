//! Laws as tests.
