"""The fast path: many orbits at once, in compiled vector code. Only this part knows numba."""
