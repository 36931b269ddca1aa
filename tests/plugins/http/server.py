"""A loopback web server that behaves, or misbehaves, as the files in a folder say.

Usage: server.py FOLDER

It prints three ports: HTTP; HTTPS, with the self-signed FOLDER/certificate.pem; and one that
refuses connections. It ends when its standard input does. It also answers as a proxy, from the
same files, and never connects to anything.

FOLDER/NAME serves /NAME. Its first line is a JSON object, and the rest is the body:

    status    200 unless given; 304 when the request has the ETag or Last-Modified of the headers
    headers   an object of response headers; a list gives a header several times
    early     headers to send first, with status 103
    failures  statuses with which the first requests in the log are answered
    authorization  the value that this header must have, or null for none; otherwise 401
    delay     seconds to wait first
    company   how many requests must be waiting before any is answered
    fault     a method of Handler named fault_*, without that prefix

FOLDER/trusted holds the certificate as OpenSSL looks for one, and FOLDER/other.pem is another.

Each request adds "NAME:STATUS " to FOLDER/log before it is answered.
"""

import gzip
import json
import socket
import ssl
import subprocess
import sys
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

FOLDER = Path(sys.argv[1])
PATIENCE = 60  # seconds; only a failing test waits this long
MEETINGS = {}


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        name = urlsplit(self.path).path.lstrip("/")
        plan, body = read_plan(name)
        headers = plan.get("headers", {})
        status = plan.get("status", 200)
        if "ETag" in headers and self.headers["If-None-Match"] == headers["ETag"]:
            status, body = 304, b""
        if self.headers.get("If-Modified-Since", "") == headers.get("Last-Modified"):
            status, body = 304, b""
        authorization = self.headers["Authorization"]
        if authorization != plan.get("authorization", authorization):
            status, headers, body = 401, {}, b""
        with open(FOLDER / "log", "a") as log:
            earlier = (FOLDER / "log").read_text().count(f"{name}:")
            status = (plan.get("failures", [])[earlier:] + [status])[0]
            log.write(f"{name}:{status} ")

        time.sleep(plan.get("delay", 0))
        company = plan.get("company", 1)
        MEETINGS.setdefault(company, threading.Barrier(company)).wait(PATIENCE)
        if "early" in plan:
            self.send_head(103, plan["early"])
            self.end_headers()
        self.send_head(status, {"Date": self.date_time_string(), **headers})
        if "fault" in plan:
            self.close_connection = True
            getattr(self, "fault_" + plan["fault"])(body)
        else:
            self.send_body(body, len(body))

    def send_head(self, status, headers):
        self.send_response_only(status)
        for header, values in headers.items():
            for value in values if isinstance(values, list) else [values]:
                self.send_header(header, value)

    def send_body(self, body, announced_size):
        self.send_header("Content-Length", str(announced_size))
        self.end_headers()
        self.wfile.write(body)

    def fault_silence(self, body):
        self.rfile.read(1)

    def fault_stall(self, body):
        self.fault_truncation(body)
        self.rfile.read(1)

    def fault_truncation(self, body):
        self.send_body(body, len(body) + 10)

    def fault_hang_up(self, body):
        pass

    def fault_flood(self, body):
        self.end_headers()
        for _ in range(1000):
            self.wfile.write(b" " * 65536)

    def fault_header_flood(self, body):
        for number in range(1000):
            self.send_header(f"X-Filler-{number}", "x" * 500)
        self.send_body(body, len(body))

    def fault_trailer(self, body):
        self.send_header("Transfer-Encoding", "chunked")
        self.end_headers()
        self.wfile.write(b"%x\r\n%s\r\n" % (len(body), body))
        self.wfile.write(b"0\r\nCache-Control: max-age=3600\r\n\r\n")

    def fault_swelling(self, body):
        packed = gzip.compress(body + b" " * 200000)
        self.send_header("Content-Encoding", "gzip")
        self.send_body(packed, len(packed))

    def log_message(self, *arguments):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 128

    def server_bind(self):
        # The inherited method would look up the machine's name.
        self.socket.bind(self.server_address)

    def handle_error(self, request, address):
        # Clients are meant to hang up on the faults.
        if not isinstance(sys.exc_info()[1], OSError):
            super().handle_error(request, address)


def read_plan(name):
    path = FOLDER / name
    if ".." in name or not path.is_file():
        return {"status": 404}, b"<h1>Not here</h1>"
    plan, body = path.read_bytes().split(b"\n", 1)
    return json.loads(plan), body


def make_certificate(certificate, key):
    subprocess.run(
        ["openssl", "req", "-x509", "-nodes", "-days", "1", "-subj", f"/CN={certificate.stem}",
         "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1",
         "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate],
        check=True, capture_output=True)


def self_signed_context():
    certificate, key = FOLDER / "certificate.pem", FOLDER / "key.pem"
    make_certificate(FOLDER / "other.pem", key)
    make_certificate(certificate, key)
    (FOLDER / "trusted").mkdir()
    (FOLDER / "trusted/server.pem").symlink_to(certificate)
    subprocess.run(["openssl", "rehash", FOLDER / "trusted"], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    return context


def main():
    plain = Server(("127.0.0.1", 0), Handler)
    secure = Server(("127.0.0.1", 0), Handler)
    secure.socket = self_signed_context().wrap_socket(secure.socket, server_side=True)
    closed = socket.socket()
    closed.bind(("127.0.0.1", 0))
    for server in plain, secure:
        threading.Thread(target=server.serve_forever, daemon=True).start()
    print(*(each.getsockname()[1] for each in (plain.socket, secure.socket, closed)), flush=True)
    sys.stdin.read()


if __name__ == "__main__":
    main()
