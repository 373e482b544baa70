"""The files that rosters come in: benchmarks, grids of people by days, and tables of rules."""
