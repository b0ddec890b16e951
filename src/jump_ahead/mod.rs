//! Jumping a random generator ahead.
