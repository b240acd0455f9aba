"""What needs the QGIS window: the dialog and the message bar."""
