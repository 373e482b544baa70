"""Many runs: their file, their execution, their statistics and their figures."""
