"""Charges the shop's one account. To check signatures, it needs `pip install standardwebhooks`."""

import json
import os
import sqlite3
from http.server import BaseHTTPRequestHandler, HTTPServer

SECRET = os.environ.get("SAGATHER_WEBHOOK_SECRET")
if SECRET:
    from standardwebhooks import Webhook, WebhookVerificationError

db = sqlite3.connect(":memory:")
db.executescript("""
    create table account (balance integer not null);
    insert into account values (500);
    create table charges (saga_id text primary key, amount integer not null, undone boolean not null);
""")


class Declined(Exception):
    pass


def charge(saga_id, amount):
    with db:  # One transaction, so that the row and the money never part.
        # Only the first request of a saga gets its row in, whether that is a PUT or a DELETE.
        if db.execute("insert into charges values (?, ?, false) on conflict do nothing", (saga_id, amount)).rowcount:
            if not db.execute("update account set balance = balance - ? where balance >= ?", (amount, amount)).rowcount:
                raise Declined("The balance is too low.")
        amount, undone = db.execute("select amount, undone from charges where saga_id = ?", (saga_id,)).fetchone()
    if undone:
        raise Declined("This charge was undone.")
    return {"charged": amount}


def refund(saga_id):
    with db:
        # If no PUT has come yet, this row will stop it.
        db.execute("insert into charges values (?, 0, true) on conflict do nothing", (saga_id,))
        if db.execute("update charges set undone = true where saga_id = ? and not undone", (saga_id,)).rowcount:
            db.execute("update account set balance = balance + (select amount from charges where saga_id = ?)", (saga_id,))


class Handler(BaseHTTPRequestHandler):
    def answer(self, status, content):
        body = json.dumps(content).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def is_signed(self, saga_id, body):
        try:
            # A DELETE has no body, which verify() would fail to parse as JSON.
            Webhook(SECRET).verify(body, dict(self.headers), json_parse=False)
        except WebhookVerificationError:
            return False
        return self.headers["webhook-id"].startswith(f"{self.command}_{saga_id}_")

    def do_PUT(self):
        saga_id = self.path.rsplit("/", 1)[-1]
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if SECRET and not self.is_signed(saga_id, body):
            return self.answer(401, {"message": "The signature is wrong."})
        if self.command == "DELETE":
            refund(saga_id)
            return self.answer(200, {})
        amount = (json.loads(body)["input"] or {}).get("amount")
        if not isinstance(amount, int) or amount < 1:
            return self.answer(422, {"message": "amount must be 1 or more."})
        try:
            self.answer(200, charge(saga_id, amount))
        except Declined as reason:
            self.answer(402, {"message": str(reason)})

    do_DELETE = do_PUT

    def do_GET(self):
        self.answer(200, {"balance": db.execute("select balance from account").fetchone()[0]})


server = HTTPServer(("127.0.0.1", int(os.environ.get("PORT", 4002))), Handler)
print(f"payment listens on port {server.server_port}", flush=True)
server.serve_forever()
