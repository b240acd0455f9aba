"""The Processing provider: one short file an algorithm."""
