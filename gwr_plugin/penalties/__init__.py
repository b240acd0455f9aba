"""What ridge and the lassos share: prepared systems, exact paths, and choosing a penalty."""
