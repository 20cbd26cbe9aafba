"""The shapes of a graph that has been placed: its edges, vertices and labels."""
