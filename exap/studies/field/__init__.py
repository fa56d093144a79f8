"""Field tables: every combination of the values on the Field sheet, assessed as a single target is."""
