"""What kernel models share: local systems, the bandwidth, held terms and collinearity."""
