"""What orbits do in the long run, found by iterating on the fast path."""
