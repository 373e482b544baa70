"""The built-in operators: `generic` ones, then a module for each family of problems."""
