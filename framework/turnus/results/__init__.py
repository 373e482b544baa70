"""What a run leaves: its result, its folder, its report, and how it shows itself in a notebook."""
