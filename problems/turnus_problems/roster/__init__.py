"""What the roster problems share: a grid of people by days, and the rules on each line."""
