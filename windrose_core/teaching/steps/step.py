"""One stage, as a reader gets it."""

from collections.abc import Callable
from dataclasses import dataclass

from windrose_core.render import Options, Scene
from windrose_core.render.notes.annotation import Annotation
from windrose_core.render.notes.caption import add_caption
from windrose_core.render.notes.legend import add_legend

# Links name a step, so the names stay as they are.
STEP_TITLES = {
    "dags": "The two DAGs",
    "embedding": "The embedding",
    "angles": "The angle labels",
    "matching": "The large angles",
    "frame": "The frame",
    "ears": "The ears",
    "splits": "The 180° angles",
    "orders": "The two orders",
    "grid": "The grid drawing",
    "tidy": "The tidy drawing",
}
_SOURCES = {
    "dags": "Section 2.2",
    "embedding": "Observation 1",
    "angles": "Lemma 1",
    "matching": "Lemma 6",
    "frame": "Lemmas 5 and 7",
    "ears": "Lemma 7",
    "splits": "Lemma 5",
    "orders": "Lemma 4",
    "grid": "Theorem 5",
    "tidy": "",
}


@dataclass(frozen=True, slots=True)
class Step:
    name: str
    words: str
    picture: Callable[[Options], Scene]  # drawn only when someone looks
    failed: bool = False
    remark: str = ""  # on what the picture leaves out or distorts

    @property
    def title(self) -> str:
        return STEP_TITLES[self.name]

    @property
    def source(self) -> str:
        """Where the paper has it, in words that its title can follow."""
        return f"{_SOURCES[self.name]} of" if _SOURCES[self.name] else "Not part of"

    def scene(self, options: Options) -> Scene:
        scene = self.picture(options)
        scene.title = f"Step {list(STEP_TITLES).index(self.name) + 1}: {self.title}"
        scene.description = f"{self.words} {self.remark}".rstrip()
        if options.legend:
            add_legend(scene, None)
        if options.caption:
            self.add_words(scene)
        return scene

    def add_words(self, scene: Scene) -> None:
        add_caption(scene, Annotation(scene.title, scene.description, "alert" if self.failed else "ink"))
