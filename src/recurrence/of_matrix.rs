//! The recurrence that an entry of a matrix power obeys.
