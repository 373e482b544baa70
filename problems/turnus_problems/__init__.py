"""The built-in problems. `coverage`, `tours` and `roster` hold the parts that several share."""
