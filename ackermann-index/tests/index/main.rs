//! Tests of the index and its shape through the public interface.

mod model;
mod random;
