"""Run from the project's root: python3 -m unittest discover -s tests"""

import sqlite3
import unittest

from src import auth

EMAIL = "buyer@example.com"
PASSWORD = "correct horse"


class AccountsTest(unittest.TestCase):
    def setUp(self):
        self.now = 1000.0
        db = sqlite3.connect(":memory:", isolation_level=None)
        self.addCleanup(db.close)
        self.accounts = auth.Accounts(db, clock=lambda: self.now)
        self.user_id = self.accounts.register(EMAIL, PASSWORD)

    def test_login_ignores_case_of_address(self):
        token = self.accounts.login("Buyer@Example.com", PASSWORD)
        self.assertEqual(self.accounts.authenticate(token), self.user_id)

    def test_five_failures_lock_the_account(self):
        for _ in range(5):
            self.assertRaises(auth.AuthError, self.accounts.login, EMAIL, "wrong")
        self.assertRaisesRegex(auth.AuthError, "Too many", self.accounts.login, EMAIL, PASSWORD)

    def test_idle_session_expires(self):
        token = self.accounts.login(EMAIL, PASSWORD)
        self.now += auth.SESSION_SECONDS
        self.assertRaises(auth.AuthError, self.accounts.authenticate, token)

    def test_reset_token_works_once(self):
        token = self.accounts.request_reset(EMAIL)
        self.accounts.reset_password(token, "battery staple")
        self.assertRaises(auth.AuthError, self.accounts.reset_password, token, "another password")
