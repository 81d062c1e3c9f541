#!/usr/bin/env bash
# Runs the array heap's unit tests under valgrind, and fails on any bad access or leak. They lower the
# heap's limits, so that small heaps reach both aids.
set -euo pipefail
cd "$(dirname "$0")"

valgrind=(
    valgrind --quiet --error-exitcode=1 --fair-sched=yes
    --leak-check=full --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect
)
runner=$(printf '"%s",' "${valgrind[@]}")

RUST_BACKTRACE=0 PROPTEST_CASES=${PROPTEST_CASES:-64} cargo test --all-features --lib \
    --config "target.'cfg(all())'.runner = [$runner]" -- binary_heap:: "$@"
