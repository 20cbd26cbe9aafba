from tests.web.model.fakes import ready_client
from web.page.model.answers import Answers
from web.page.model.app import App
from web.shared.state import completed


def test_close_ups_are_arranged_anew_only_when_finished_and_for_another_pane():
    client, host, _ = ready_client()
    app = App(completed({"text": "a b NE"}), client)
    answers, state = Answers(app, lambda: False), dict(app.state)
    answers.ask()
    answers.fit_close_ups([800, 500])
    assert [message["pane"] for message in host.sent if "pane" in message] == [[]]
    app.report = {"verdict": "no", "final": True, "svg": "<svg/>"}
    for pane in [800, 500], [810, 490], [390, 240]:
        answers.fit_close_ups(pane)
    answers.ask()
    assert [message["pane"] for message in host.sent if "pane" in message] == [[], [800, 500], [390, 240], [390, 240]]
    assert app.state == state
