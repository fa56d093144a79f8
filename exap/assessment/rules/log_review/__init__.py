"""The review of a test against its log: the furnace, the load and the failure time."""
