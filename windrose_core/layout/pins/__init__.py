"""`pulling.py` draws a fresh layout towards a few pins, and `mending.py` fits an edit in among many."""
