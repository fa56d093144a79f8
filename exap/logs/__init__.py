"""Logger exports, read as laboratories save them."""
