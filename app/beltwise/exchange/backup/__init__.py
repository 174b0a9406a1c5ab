"""One file that holds a whole plant, and restores into either database."""
