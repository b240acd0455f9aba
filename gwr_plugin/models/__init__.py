"""One file a model, or one folder with all its private parts."""
