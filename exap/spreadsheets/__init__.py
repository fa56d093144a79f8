"""The cells of spreadsheet files, and the text, units and dates that people type in them."""
