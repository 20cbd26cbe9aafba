"""Running a class: a task for each student, and marks for what they hand in."""
