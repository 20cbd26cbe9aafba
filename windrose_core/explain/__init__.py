"""What follows a "no": why, how to mend it, and how to draw it anyway."""
