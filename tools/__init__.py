"""Scripts for those who work on the course. Run each from the checkout: ``python -m tools.<name>``."""
