"""From calls to the staff that they need."""
