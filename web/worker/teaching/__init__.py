"""The jobs behind web/page/teach/. Importing this package registers them."""

from web.worker.teaching import course, examples, exercises, objects, steps

__all__ = ["course", "examples", "exercises", "objects", "steps"]
