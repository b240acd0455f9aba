"""The parts of multiscale GWR: a smoother for each term, and their joint solution."""
