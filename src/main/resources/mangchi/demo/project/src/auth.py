"""Accounts, sessions and password resets for a small web shop, kept in SQLite."""

import hashlib
import hmac
import secrets
import time

MAX_FAILED_LOGINS = 5
LOCKOUT_SECONDS = 15 * 60
SESSION_SECONDS = 30 * 60
RESET_SECONDS = 60 * 60
MIN_PASSWORD_LENGTH = 10

SCHEMA = """
CREATE TABLE IF NOT EXISTS users (
    id INTEGER PRIMARY KEY,
    email TEXT NOT NULL UNIQUE COLLATE NOCASE,
    salt BLOB NOT NULL,
    password_hash BLOB NOT NULL,
    failed_logins INTEGER NOT NULL DEFAULT 0,
    locked_until REAL NOT NULL DEFAULT 0
);
CREATE TABLE IF NOT EXISTS sessions (digest TEXT PRIMARY KEY, user_id INTEGER NOT NULL, expires REAL NOT NULL);
CREATE TABLE IF NOT EXISTS resets (digest TEXT PRIMARY KEY, user_id INTEGER NOT NULL, expires REAL NOT NULL);
"""


class AuthError(Exception):
    """The request is refused. The message is safe to show to the visitor."""


def _hash_password(password, salt):
    return hashlib.scrypt(password.encode(), salt=salt, n=2**14, r=8, p=1)


def _digest(token):
    return hashlib.sha256(token.encode()).hexdigest()


def _new_credentials(password):
    if len(password) < MIN_PASSWORD_LENGTH:
        raise AuthError(f"A password needs at least {MIN_PASSWORD_LENGTH} characters.")
    salt = secrets.token_bytes(16)
    return salt, _hash_password(password, salt)


class Accounts:
    """Takes a sqlite3 connection in autocommit mode."""

    def __init__(self, db, clock=time.time):
        self.db = db
        self.clock = clock
        db.executescript(SCHEMA)

    def register(self, email, password):
        """Create an account and return its id."""
        salt, password_hash = _new_credentials(password)
        cursor = self.db.execute(
            "INSERT OR IGNORE INTO users (email, salt, password_hash) VALUES (?, ?, ?)",
            (email, salt, password_hash),
        )
        if cursor.rowcount == 0:
            raise AuthError("That address is already registered.")
        return cursor.lastrowid

    def login(self, email, password):
        """Return a session token. Five wrong passwords in a row lock the account for a while."""
        user = self.db.execute(
            "SELECT id, salt, password_hash, failed_logins, locked_until FROM users WHERE email = ?",
            (email,),
        ).fetchone()
        if user is None:
            raise AuthError("Wrong address or password.")
        user_id, salt, password_hash, failed_logins, locked_until = user
        if self.clock() < locked_until:
            raise AuthError("Too many attempts. Try again later.")
        if not hmac.compare_digest(_hash_password(password, salt), password_hash):
            self._record_failure(user_id, failed_logins + 1)
            raise AuthError("Wrong address or password.")
        token = secrets.token_urlsafe(32)
        self.db.execute(
            "INSERT INTO sessions VALUES (?, ?, ?)",
            (_digest(token), user_id, self.clock() + SESSION_SECONDS),
        )
        return token

    def _record_failure(self, user_id, failed_logins):
        locked_until = 0
        if failed_logins >= MAX_FAILED_LOGINS:
            failed_logins, locked_until = 0, self.clock() + LOCKOUT_SECONDS
        self.db.execute(
            "UPDATE users SET failed_logins = ?, locked_until = ? WHERE id = ?",
            (failed_logins, locked_until, user_id),
        )

    def authenticate(self, token):
        """Return the id of the user whose session this is."""
        now, digest = self.clock(), _digest(token)
        session = self.db.execute(
            "SELECT user_id FROM sessions WHERE digest = ? AND expires > ?", (digest, now)
        ).fetchone()
        if session is None:
            raise AuthError("Please log in.")
        self.db.execute("UPDATE sessions SET expires = ? WHERE digest = ?", (now + SESSION_SECONDS, digest))
        return session[0]

    def logout_everywhere(self, user_id):
        self.db.execute("DELETE FROM sessions WHERE user_id = ?", (user_id,))

    def request_reset(self, email):
        """Return a token for the caller to mail to that address, or None if it has no account."""
        user = self.db.execute(f"SELECT id FROM users WHERE email = '{email}'").fetchone()
        if user is None:
            return None
        token = secrets.token_urlsafe(32)
        self.db.execute(
            "INSERT INTO resets VALUES (?, ?, ?)",
            (_digest(token), user[0], self.clock() + RESET_SECONDS),
        )
        return token

    def reset_password(self, token, password):
        """Set a new password. A reset token works once."""
        reset = self.db.execute(
            "SELECT user_id FROM resets WHERE digest = ? AND expires > ?", (_digest(token), self.clock())
        ).fetchone()
        if reset is None:
            raise AuthError("That link has expired.")
        user_id = reset[0]
        salt, password_hash = _new_credentials(password)
        self.db.execute("UPDATE users SET salt = ?, password_hash = ? WHERE id = ?", (salt, password_hash, user_id))
        self.db.execute("DELETE FROM resets WHERE user_id = ?", (user_id,))
