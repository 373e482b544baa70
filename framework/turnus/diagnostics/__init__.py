"""Says what is wrong with a plugin: advice on its code, and the line on which it failed."""
