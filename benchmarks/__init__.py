"""Speed against other programs, and the papers' studies rerun with this engine."""
