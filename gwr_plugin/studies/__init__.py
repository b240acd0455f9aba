"""Analyses that fit several models to answer one question."""
