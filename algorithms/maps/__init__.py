"""Classes, symbols and stored styles of result maps."""
