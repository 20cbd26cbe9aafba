"""Exercises: the tasks, where they start, the student's record, its judgement, hints and pictures."""
