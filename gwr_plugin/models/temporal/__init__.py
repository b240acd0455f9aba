"""Geographically and temporally weighted regression."""
