"""`Algorithm` and `Run`: what a search is written on."""
