"""From arrays and tables to a checked data set."""
