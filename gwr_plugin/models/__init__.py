"""One file a model; each holds only what is special to that model."""
