"""The mechanical response of a heated beam, EN 1993-1-2 4.3.3. `response.respond` is the way in."""
