"""Finding an embedding that can be drawn, or proving that there is none."""
