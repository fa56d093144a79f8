"""A reader for each spreadsheet file format. Use them through `exap.spreadsheets.grids`."""
