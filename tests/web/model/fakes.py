"""What the model needs of a browser. The tests here run under MicroPython too, so without pytest."""

import json

from web.page.model.answers import Answers
from web.page.model.app import App
from web.page.model.client import WorkerClient
from web.shared.state import completed


class Host:
    def __init__(self):
        self.sent = []
        self.restarts = 0

    def listen(self, listener):
        self._listener = listener

    def send(self, text):
        self.sent.append(json.loads(text))

    def restart(self):
        self.restarts += 1
        self.sent = []

    def say(self, **message):
        self._listener(json.dumps(message))

    def reply(self, **message):
        self.say(type="reply", id=self.sent[-1]["id"], **message)


class Timer:
    action = None

    def start(self, milliseconds, action):
        self.milliseconds, self.action = milliseconds, action

    def stop(self):
        self.action = None


class Storage:
    def __init__(self, items, room=10**9):
        self.items, self.room = items, room

    def keys(self):
        return json.dumps(list(self.items))

    def read(self, key):
        return self.items.get(key, "")

    def write(self, key, text):
        if len(text) + sum(len(value) for name, value in self.items.items() if name != key) > self.room:
            return False
        self.items[key] = text
        return True

    def remove(self, key):
        self.items.pop(key, None)


def ready_client():
    host, timer = Host(), Timer()
    client = WorkerClient(host, timer)
    client.connect()
    host.say(type="ready")
    return client, host, timer


def running_app(text, **options):
    client, host, _ = ready_client()
    app = App(completed(dict(options, text=text)), client)
    Answers(app, lambda: False).ask()
    return app, host
