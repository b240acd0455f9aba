"""Ridge and the lassos, with their prepared systems and exact paths."""
