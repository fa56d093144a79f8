"""A module for each method of assessing a timber beam."""
