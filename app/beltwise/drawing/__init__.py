"""Server-made SVG, shared by the screen and the PDF."""
