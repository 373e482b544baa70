"""What the tour problems share: people who keep one shift for each kind of day."""
