"""Distances, kernels, spatial tiles and weighted moments."""
