"""What a fit found, as plain typed data."""
