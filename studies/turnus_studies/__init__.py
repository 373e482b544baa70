"""The papers that Turnus reproduces, its ready studies, and its benchmarks."""
