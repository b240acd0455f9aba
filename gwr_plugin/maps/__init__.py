"""What a result's maps show: classes, colours, titles and pages, for QGIS and matplotlib alike."""
