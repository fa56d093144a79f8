"""How far to trust a result, and what to test next. Nothing here changes a verdict."""
