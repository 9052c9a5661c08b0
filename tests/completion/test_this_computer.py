"""Terrain on an office computer: its certificates, its proxy and its other programs."""

import shutil
import sqlite3
import ssl
from contextlib import closing
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address
from pathlib import Path

import pytest
import rasterio
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from converter.completion.terrain.server import BucketServer, FetchError
from converter.specification.copernicus import CREDIT
from tests.support.jobs import ENVIRONMENT, ge06
from tests.support.mirror import Mirror
from tests.support.notices import PROFILE, T_FILE, read
from tests.support.terrain import write_tiff


def fetch():
    return BucketServer().fetch("file", lambda _: None, lambda _: None)


def write_certificates():
    """An office's own authority, without the extensions that Python 3.13 and later insist on."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    office, server = (x509.Name.from_rfc4514_string(f"CN={name}") for name in ("office", "server"))

    def signed(name, extension):
        days = now - timedelta(1), now + timedelta(1)
        builder = x509.CertificateBuilder(office, name, key.public_key(), 1, *days)
        certificate = builder.add_extension(extension, critical=False).sign(key, hashes.SHA256())
        return certificate.public_bytes(serialization.Encoding.PEM)

    Path("office.pem").write_bytes(signed(office, x509.BasicConstraints(True, None)))
    address = x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))])
    form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    secret = key.private_bytes(*form, serialization.NoEncryption())
    Path("server.pem").write_bytes(secret + signed(server, address))


def test_the_system_decides_which_certificate_is_trusted(set_variable):
    write_certificates()
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain("server.pem")
    mirror = Mirror()
    mirror.socket = context.wrap_socket(mirror.socket, server_side=True)
    mirror.answers["/file"] = b"content"
    set_variable("GE06_TERRAIN_URL", mirror.address.replace("http", "https"))
    with mirror:
        with pytest.raises(FetchError) as refusal:
            fetch()
        assert "does not trust" in str(refusal.value.reason)
        set_variable("SSL_CERT_FILE", Path("office.pem").resolve())
        assert fetch() == b"content"


def test_a_proxy_that_wants_a_login_is_explained(mirror):
    mirror.answers["/file"] = 407
    with pytest.raises(FetchError) as refusal:
        fetch()
    assert all(word in str(refusal.value.reason) for word in ("PAC", "NTLM", "HTTPS_PROXY"))


@pytest.mark.parametrize("variable", ["PROJ_LIB", "PROJ_DATA"])
def test_another_programs_older_proj_database_is_not_used(variable):
    grid = rasterio.Affine(1000, 0, 330_000, 0, -1000, 4_900_000)
    terrain = write_tiff("utm.tif", 1101, crs="EPSG:32632", transform=grid)
    Path("qgis").mkdir()
    shutil.copy(Path(rasterio.__file__).with_name("proj_data") / "proj.db", "qgis")
    with closing(sqlite3.connect("qgis/proj.db")) as database, database:
        database.execute("UPDATE metadata SET value = 0 WHERE key LIKE '%VERSION.MINOR'")
    options = "--profile", PROFILE, "--terrain", terrain, "--pwr-dens", "flat"
    done = ge06("migrate", T_FILE, "new.txt", *options, env=ENVIRONMENT | {variable: "qgis"})
    assert done.returncode == 0, done.errors
    assert read("new.txt").values("t_eff_hgt@azm350")


def test_the_credit_is_the_one_for_derived_values():
    assert CREDIT.startswith("produced using Copernicus WorldDEM-90 © DLR e.V.")
    assert CREDIT.endswith("European Union and ESA; all rights reserved")
