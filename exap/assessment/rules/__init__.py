"""The rules of clauses 4 and 5, a file for each. They hold for every method."""
