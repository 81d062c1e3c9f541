//! Counting for the `inspect` feature. Without it, both macros compile to nothing.

/// Counts links followed or entries moved.
macro_rules! steps {
    ($count:expr) => {
        #[cfg(feature = "inspect")]
        crate::inspect::add_steps($count);
    };
}

/// Counts one of the `inspect::Events`.
macro_rules! event {
    ($field:ident) => {
        #[cfg(feature = "inspect")]
        crate::inspect::record(|events| events.$field += 1);
    };
}

pub(crate) use {event, steps};
