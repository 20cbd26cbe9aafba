"""What runs in the Pyodide worker, and calls the core."""
