"""Reading and writing the files of `docs/files.md`."""
