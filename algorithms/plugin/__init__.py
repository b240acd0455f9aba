"""What QGIS loads. It puts the algorithms and the window's parts together."""
