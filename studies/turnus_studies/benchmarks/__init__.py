"""The benchmark suite: `python -m turnus_studies.benchmarks`."""
