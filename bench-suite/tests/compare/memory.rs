//! The counting allocator.

use std::hint::black_box;

use bench_suite::measure::{CountingAllocator, Meter, peak_bytes};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

#[test]
fn the_peak_is_the_most_held_at_once() {
    let older = black_box(vec![0_u8; 1 << 20]);
    let ((), peak) = peak_bytes(|| {
        let mut grown = black_box(Vec::<u8>::with_capacity(100));
        grown.reserve_exact(1000);
        drop(black_box(vec![0_u8; 500]));
        drop(black_box(vec![1_u8; 400]));
        drop((black_box(grown), older));
    });
    assert_eq!(peak, Some(1500));
}

#[test]
fn converting_the_input_is_free_and_set_up_is_not() {
    let (_kept, peak) = peak_bytes(|| {
        let mut meter = Meter::default();
        (
            meter.exempt(|| black_box(vec![0_u8; 9000])),
            meter.set_up(|| vec![0_u8; 70]),
        )
    });
    assert_eq!(peak, Some(70));
}
