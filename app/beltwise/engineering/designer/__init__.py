"""Find drives that meet a brief. Only `search` and the modules behind it load numpy."""
