#!/usr/bin/env bash
# Runs this crate's tests under valgrind, and fails on any bad access or leak. It skips the tests
# named large_*, which repeat what the others do a million times, and leaky_*, which leak on purpose.
set -euo pipefail
cd "$(dirname "$0")"

valgrind=(
    valgrind --quiet --error-exitcode=1 --fair-sched=yes
    --leak-check=full --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect
)
runner=$(printf '"%s",' "${valgrind[@]}")

# Many tests panic on purpose, and a backtrace for each would take most of the time.
RUST_BACKTRACE=0 cargo test --all-features --lib --test suite \
    --config profile.dev.package.fib-heap.opt-level=1 \
    --config "target.'cfg(all())'.runner = [$runner]" -- --skip ::large_ --skip ::leaky_ "$@"
