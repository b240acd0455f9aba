"""From a layer to the engine's table, and from a result to a layer or a raster."""
