"""From names and settings to a finished, rechecked result."""
