"""The canvas and marks of drawings that serve the page and the PDF alike."""
