"""Makes a certificate for an HTTPS server on loopback."""

import shutil
import ssl
import subprocess

import pytest


def self_signed(folder):
    """Gives a server's SSL context, and the file of its certificate, which no system trusts."""
    if not (openssl := shutil.which("openssl")):
        pytest.skip("needs the openssl command")
    (folder / "request.cnf").write_text(
        "[req]\nprompt=no\ndistinguished_name=name\nx509_extensions=extensions\n"
        "[name]\nCN=127.0.0.1\n[extensions]\nsubjectAltName=IP:127.0.0.1\n"
    )
    request = "req -x509 -config request.cnf -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem"
    subprocess.run([openssl, *request.split()], cwd=folder, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "certificate.pem", folder / "key.pem")
    return context, folder / "certificate.pem"
