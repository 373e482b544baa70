"""A study as one archive for a stranger, and the checks that the stranger can make of it."""
