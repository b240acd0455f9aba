"""What a fit returns: values that describe themselves, and their meaning in words."""
