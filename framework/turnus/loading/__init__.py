"""From a name or a file to a task: instances, suites, added rules, starts and best known values."""
