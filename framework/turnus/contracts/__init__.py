"""What a problem, an operator and an algorithm must provide."""
