"""A test's log: the roles of its channels, and what it says about the test."""
