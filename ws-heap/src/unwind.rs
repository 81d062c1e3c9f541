//! Keeps a structure usable after a comparison panics halfway through a change.

use core::mem;

/// A structure that can be made consistent from any state in which it calls a comparison.
pub(crate) trait Repair: Sized {
    /// Restores everything but the order, without comparing keys.
    fn repair(&mut self);

    /// Runs `change`, and repairs the structure if it unwinds.
    #[inline(always)]
    fn guarded<R>(&mut self, change: impl FnOnce(&mut Self) -> R) -> R {
        let guard = RepairOnDrop(self);
        let result = change(guard.0);
        mem::forget(guard);
        result
    }
}

struct RepairOnDrop<'a, T: Repair>(&'a mut T);

impl<T: Repair> Drop for RepairOnDrop<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.repair();
    }
}
