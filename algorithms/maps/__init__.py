"""Symbols, stored styles and print layouts of result maps."""
