"""Beltwise keeps a plant's belt drives running. Only `beltwise.engineering` is offered to other programs."""
