"""A live venue on free loopback ports."""

import http.client
import json
import subprocess
import tempfile

from support.program import BINARY, ProgramTest

PORTS = ["--ouch5", 0, "--ouch42", 0, "--rash", 0, "--fix", 0, "--itch-tcp", 0, "--http", 0]


class Server:
    def __init__(self, *arguments, **popen):
        self.log = tempfile.TemporaryFile("w+")
        self.process = subprocess.Popen(
            [BINARY, "serve", *map(str, [*PORTS, *arguments])],
            stdout=subprocess.PIPE,
            stderr=self.log,
            text=True,
            **popen,
        )
        line = self.process.stdout.readline()
        if not line:
            self.process.communicate()
            with self.log:
                raise AssertionError("the server did not start: " + self.errors())
        self.ports = json.loads(line)

    def errors(self):
        self.log.seek(0)
        return self.log.read()

    def request(self, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.ports["http"], timeout=60)
        try:
            connection.request("GET" if body is None else "POST", path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.read().decode()
        finally:
            connection.close()

    def get(self, path, body=None):
        status, text = self.request(path, body)
        assert status == 200, text
        return json.loads(text)

    def command(self, text):
        return self.get("/commands", text.encode())["events"]

    def memory_megabytes(self):
        with open(f"/proc/{self.process.pid}/status") as status:
            return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        """Under a sanitizer, a finding makes the exit status nonzero."""
        if self.log.closed:
            return
        if self.process.poll() is None:
            self.process.terminate()
            assert self.process.wait(60) == 0, self.errors()
        else:
            assert self.process.returncode in (-9, 0, 2), self.errors()
        self.process.stdout.close()
        self.log.close()


class LiveTest(ProgramTest):
    def serve(self, *arguments, **popen):
        self.server = Server(*arguments, cwd=self.folder, **popen)
        self.addCleanup(self.server.stop)
        return self.server

    def connect(self, client_type, *arguments, **options):
        client = client_type(self.server.ports, *arguments, **options)
        self.addCleanup(client.close)
        return client
