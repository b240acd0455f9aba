"""What the algorithms share: parameters, reading, writing, maps and reports."""
