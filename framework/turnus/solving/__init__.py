"""One run, from its settings to its rechecked result and its folder."""
