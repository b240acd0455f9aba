"""Results in, words out: findings, the next step, and the summary's tables."""
