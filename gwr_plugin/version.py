"""The release, where every layer of the engine can read it."""

__version__ = "0.2.0"
