"""The base algorithm, its parameters, and one run from start to end."""
