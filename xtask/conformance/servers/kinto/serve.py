"""Kinto in memory, with accounts, and with pages of three records."""

import sys

import kinto
import waitress

settings = {
    "kinto.includes": "kinto.plugins.accounts",
    "kinto.account_create_principals": "system.Everyone",
    "kinto.bucket_create_principals": "system.Authenticated",
    "kinto.paginate_by": "3",
    "kinto.storage_backend": "kinto.core.storage.memory",
    "kinto.cache_backend": "kinto.core.cache.memory",
    "kinto.permission_backend": "kinto.core.permission.memory",
    "kinto.userid_hmac_secret": "made-up-secret",
    "multiauth.policies": "account",
    "multiauth.policy.account.use": "kinto.plugins.accounts.AccountsPolicy",
}
waitress.serve(kinto.main({}, **settings), host="127.0.0.1", port=int(sys.argv[1]))
