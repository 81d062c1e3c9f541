//! Keeps a structure usable after a comparison panics halfway through a change.

use core::mem;

/// A structure that can be made consistent from any state in which it calls a comparison.
pub(crate) trait Repair: Sized {
    /// Makes the structure's records agree with each other again. It compares no keys, so the
    /// elements may be left out of order.
    fn repair(&mut self);

    /// Runs `change`, and repairs the structure if it unwinds.
    #[inline(always)]
    fn guarded<R>(&mut self, change: impl FnOnce(&mut Self) -> R) -> R {
        on_unwind(self, change, Self::repair)
    }
}

/// Runs `change`, and `mend` only if that unwinds.
#[inline(always)]
pub(crate) fn on_unwind<T, R>(
    subject: &mut T,
    change: impl FnOnce(&mut T) -> R,
    mend: impl FnMut(&mut T),
) -> R {
    let guard = Guard(subject, mend);
    let result = change(guard.0);
    mem::forget(guard);
    result
}

/// Runs `change`, and then `finish` even if that unwinds.
#[inline(always)]
pub(crate) fn finally<T, R>(
    subject: &mut T,
    change: impl FnOnce(&mut T) -> R,
    mut finish: impl FnMut(&mut T),
) -> R {
    let result = on_unwind(subject, change, &mut finish);
    finish(subject);
    result
}

/// Runs the closure on the subject when it is dropped. It is forgotten if no panic occurs.
struct Guard<'a, T, F: FnMut(&mut T)>(&'a mut T, F);

impl<T, F: FnMut(&mut T)> Drop for Guard<'_, T, F> {
    #[inline(always)]
    fn drop(&mut self) {
        (self.1)(self.0);
    }
}
