"""Multiscale GWR: a smoother for each term, and their joint solution."""
