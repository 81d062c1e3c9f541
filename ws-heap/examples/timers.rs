//! A timer queue with cancel and reschedule, driven by a simulated clock.
//!
//! Timers suit a working-set heap: a short one is still young when it fires, so it costs the same
//! however many long ones are waiting.
//!
//! Run it with `cargo run -p ws-heap --example timers`.

use std::time::Duration;

use ws_heap::{Handle, KeyedHeap, WsHeap};

/// Timers fire by deadline, and in the order they were set where deadlines are equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Due {
    deadline: Duration,
    serial: u64,
}

struct Timers<T> {
    heap: WsHeap<Due, T>,
    serial: u64,
}

impl<T> Timers<T> {
    fn new() -> Self {
        Self {
            heap: WsHeap::new(),
            serial: 0,
        }
    }

    fn due(&mut self, deadline: Duration) -> Due {
        self.serial += 1;
        let serial = self.serial;
        Due { deadline, serial }
    }

    fn set(&mut self, deadline: Duration, event: T) -> Handle {
        let due = self.due(deadline);
        self.heap.push(due, event)
    }

    /// Returns the event, unless the timer has fired or been cancelled.
    fn cancel(&mut self, timer: Handle) -> Option<T> {
        self.heap.remove(timer).map(|(_, event)| event)
    }

    /// Moves a timer either way. False if it has fired or been cancelled.
    fn reschedule(&mut self, timer: Handle, deadline: Duration) -> bool {
        let due = self.due(deadline);
        self.heap.change_key(timer, due).is_ok()
    }

    /// Takes out the events that are due at `now`, earliest first.
    fn expire(&mut self, now: Duration) -> Vec<T> {
        let mut events = Vec::new();
        while let Some((_, event)) = self.heap.pop_if(|due, _| due.deadline <= now) {
            events.push(event);
        }
        events
    }
}

fn main() {
    by_handle();
    by_name();
}

fn by_handle() {
    let ms = Duration::from_millis;
    let mut timers = Timers::new();
    let retry = timers.set(ms(100), "retry");
    let timeout = timers.set(ms(300), "time out");
    let idle = timers.set(ms(500), "close when idle");
    let flush = timers.set(ms(900), "flush");

    assert_eq!(timers.cancel(timeout), Some("time out"));
    assert!(timers.reschedule(idle, ms(2000)));
    assert!(timers.reschedule(flush, ms(100)));

    let fired = timers.expire(ms(1000));
    println!("by 1 s: {fired:?}");
    assert_eq!(fired, ["retry", "flush"]);

    // The handle of a timer that has fired is refused, even when a new timer has taken its place.
    timers.set(ms(1500), "ping");
    assert_eq!(timers.cancel(retry), None);
    assert!(!timers.reschedule(flush, ms(1200)));

    let fired = timers.expire(ms(2000));
    println!("by 2 s: {fired:?}");
    assert_eq!(fired, ["ping", "close when idle"]);
}

/// Where each timer belongs to something with a name, a `KeyedHeap` keeps the handles.
fn by_name() {
    let s = Duration::from_secs;
    let mut leases = KeyedHeap::from([("printer", s(30)), ("laptop", s(40)), ("phone", s(50))]);

    leases.push("printer", s(90));
    leases.remove("phone");

    let expired = leases.pop_if(|_, &deadline| deadline <= s(60));
    println!("lease expired by 60 s: {expired:?}");
    assert_eq!(expired, Some(("laptop", s(40))));
    assert_eq!(leases.peek(), Some((&"printer", &s(90))));
}
