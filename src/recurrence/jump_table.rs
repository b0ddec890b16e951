//! Precomputed powers for repeated jumps.
