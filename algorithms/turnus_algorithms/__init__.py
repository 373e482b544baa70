"""The built-in algorithms. None knows a problem."""
