//! A compact union-find, with optional per-set values, member lists and rollback
