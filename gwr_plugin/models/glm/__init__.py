"""Geographically weighted Poisson and logistic regression."""
