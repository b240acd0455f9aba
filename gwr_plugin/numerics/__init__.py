"""Batched algebra, families, tests, searches, and the threads or cluster that run them."""
