"""Compiles plain Python with numba, and caches the machine code. It knows nothing of searching."""
