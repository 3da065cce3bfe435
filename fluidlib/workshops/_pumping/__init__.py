"""The studio in which a pumping main is designed. Only `studio` knows of a page."""
