"""Papers and their claims, tested on the machinery of studies."""
