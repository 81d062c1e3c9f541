//! Timers that can be moved and cancelled, on each structure that can find one again.

use std::time::{Duration, Instant};

use nexus_timer::TimerHandle;
use orx_priority_queue::{PriorityQueue as _, PriorityQueueDecKey as _, QuaternaryHeapOfIndices};
use ws_heap::{Handle, WsHeap};

use crate::queue::Item;
use crate::workload::Timers;

const SET: &str = "every item has a timer";

/// It finds an item through its own table of positions, so its user keeps no handles.
pub(super) struct Orx(QuaternaryHeapOfIndices<Item, u64>);

impl Timers for Orx {
    fn new(items: Item, due: impl Fn(Item) -> u64) -> Self {
        let mut heap = QuaternaryHeapOfIndices::with_index_bound(items as usize);
        (0..items).for_each(|item| heap.push(item, due(item)));
        Self(heap)
    }

    #[inline]
    fn reset(&mut self, item: Item, due: u64) {
        self.0.update_key(&item, due);
    }

    #[inline]
    fn cancel_and_set(&mut self, item: Item, due: u64) {
        self.0.remove(&item);
        self.0.push(item, due);
    }

    fn expire(&mut self, now: u64, fired: &mut Vec<Item>) {
        while self.0.peek().is_some_and(|&(_, due)| due <= now) {
            fired.extend(self.0.pop().map(|(item, _)| item));
        }
    }
}

pub(super) struct Ws {
    heap: WsHeap<u64, Item>,
    handles: Vec<Handle>,
}

impl Timers for Ws {
    fn new(items: Item, due: impl Fn(Item) -> u64) -> Self {
        let mut heap = WsHeap::new();
        let handles = (0..items).map(|item| heap.push(due(item), item)).collect();
        Self { heap, handles }
    }

    #[inline]
    fn reset(&mut self, item: Item, due: u64) {
        let handle = self.handles[item as usize];
        self.heap.change_key(handle, due).expect(SET);
    }

    #[inline]
    fn cancel_and_set(&mut self, item: Item, due: u64) {
        let handle = &mut self.handles[item as usize];
        let (_, value) = self.heap.remove(*handle).expect(SET);
        *handle = self.heap.push(due, value);
    }

    fn expire(&mut self, now: u64, fired: &mut Vec<Item>) {
        while let Some((_, item)) = self.heap.pop_if(|&due, _| due <= now) {
            fired.push(item);
        }
    }
}

/// A deadline counts milliseconds, which are the wheel's default ticks.
pub(super) struct Wheel {
    wheel: nexus_timer::Wheel<Item>,
    start: Instant,
    /// A call takes its handle by value, and meanwhile leaves `None` here.
    handles: Vec<Option<TimerHandle<Item>>>,
}

#[inline]
fn after(start: Instant, millis: u64) -> Instant {
    start + Duration::from_millis(millis)
}

impl Timers for Wheel {
    fn new(items: Item, due: impl Fn(Item) -> u64) -> Self {
        let start = Instant::now();
        let mut wheel = nexus_timer::Wheel::unbounded(items as usize, start);
        let set = |item| Some(wheel.schedule(after(start, due(item)), item));
        let handles = (0..items).map(set).collect();
        Self {
            wheel,
            start,
            handles,
        }
    }

    #[inline]
    fn reset(&mut self, item: Item, due: u64) {
        let (handle, due) = (&mut self.handles[item as usize], after(self.start, due));
        *handle = Some(self.wheel.reschedule(handle.take().expect(SET), due));
    }

    #[inline]
    fn cancel_and_set(&mut self, item: Item, due: u64) {
        let (handle, due) = (&mut self.handles[item as usize], after(self.start, due));
        let value = self.wheel.cancel(handle.take().expect(SET)).expect(SET);
        *handle = Some(self.wheel.schedule(due, value));
    }

    fn expire(&mut self, now: u64, fired: &mut Vec<Item>) {
        self.wheel.poll(after(self.start, now), fired);
    }
}

/// The wheel wants every handle back, that of a timer that has fired too.
impl Drop for Wheel {
    fn drop(&mut self) {
        for handle in self.handles.drain(..).flatten() {
            self.wheel.free(handle);
        }
    }
}
