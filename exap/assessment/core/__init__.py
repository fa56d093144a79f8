"""The beams, the case and the Model protocol: what rules and methods are given, and what methods return."""
