//! Whether and where a value occurs.
