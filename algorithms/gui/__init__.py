"""What needs the QGIS window: the menu, help, dialogs, the message bar and the explain tool."""
