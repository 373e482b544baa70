"""The contract checks behind `turnus check` and `turnus.testing`."""
