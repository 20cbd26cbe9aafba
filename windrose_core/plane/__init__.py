"""The paper: testing and drawing a graph whose embedding is known. Angles count quarter turns."""
