"""A virtual furnace: test series simulated by laws that exap does not assume, and exap's answers held against them."""
