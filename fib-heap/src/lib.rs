//! A strict Fibonacci heap: worst-case O(1) push, meld and decrease-key, with checked handles
