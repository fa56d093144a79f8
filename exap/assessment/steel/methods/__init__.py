"""The methods for steel beams, a module or package each, and what several of them share."""
