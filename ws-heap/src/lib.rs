//! Working-set heaps, whose pop costs the logarithm of an element's age, and Dijkstra on them
