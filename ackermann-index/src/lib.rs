//! The minimum of a growing array, with decrease-key in inverse-Ackermann time
