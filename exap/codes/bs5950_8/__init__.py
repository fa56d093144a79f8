"""BS 5950-8: steelwork in fire."""
