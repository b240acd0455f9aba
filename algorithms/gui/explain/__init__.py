"""The dock that explains a place, and its map tool. All of it needs numpy."""
