"""What a picture adds to its graph: words, keys, angles, shading and close-ups."""
