"""BS 5950-1: steelwork at normal temperature."""
