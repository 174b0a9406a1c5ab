import http.client
import socket
import ssl

import pytest
import trustme

from tests.support.servers import free_port, serving


def get(connection, path):
    connection.request("GET", path)
    reply = connection.getresponse()
    return reply, reply.read().decode()


@pytest.mark.parametrize("workers", [(), ("--workers", 2)])
def test_with_a_certificate_a_label_printed_as_http_still_arrives(tmp_path, workers):
    authority, trust, old_port = trustme.CA(), ssl.create_default_context(), free_port()
    authority.configure_trust(trust)
    issued = authority.issue_cert("127.0.0.1")
    issued.cert_chain_pems[0].write_to_path(tmp_path / "cert.pem")
    issued.private_key_pem.write_to_path(tmp_path / "key.pem")
    options = ("--cert", tmp_path / "cert.pem", "--key", tmp_path / "key.pem", "--also-port", old_port, *workers)
    with serving({"BELTWISE_DATA_DIR": str(tmp_path)}, *options) as server:
        # A browser opens connections that it never uses, and they must hold nobody up.
        with socket.create_connection(("127.0.0.1", server.port)):
            for port in (server.port, old_port):
                reply, _body = get(http.client.HTTPConnection("127.0.0.1", port, timeout=30), "/m/7K3MQ9X0?a=1")
                assert reply.headers["Location"] == f"https://127.0.0.1:{server.port}/m/7K3MQ9X0?a=1"
        secure = http.client.HTTPSConnection("127.0.0.1", server.port, context=trust, timeout=30)
        assert "Secure" in get(secure, "/login")[0].headers["Set-Cookie"]
        assert "Label not found" in get(secure, "/m/7K3MQ9X0")[1]
        assert server.setup_link.startswith("https://")
        secure.close()


def test_the_demo_leaves_the_real_plant_alone_and_throws_itself_away(tmp_path):
    real = {"BELTWISE_DATA_DIR": str(tmp_path / "real"), "BELTWISE_DATABASE_URL": f"sqlite:///{tmp_path}/real.db"}
    with serving(real | {"TMPDIR": str(tmp_path)}, "--demo") as server:
        page = get(http.client.HTTPConnection("127.0.0.1", server.port), "/login")[1]
        assert [role in page for role in ("Viewer", "Fitter", "Storekeeper", "Planner", "Admin")] == [True] * 5
        assert "/setup/" not in server.output
    assert list(tmp_path.iterdir()) == []


@pytest.mark.sqlite_only
def test_a_port_in_use_or_a_bad_certificate_is_a_clear_error(run, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "port: Cannot listen" in run("serve", "--port", taken.getsockname()[1]).output
    (tmp_path / "cert.pem").write_text("not a certificate")
    assert "cert: Give a PEM certificate" in run("serve", "--port", 0, "--cert", tmp_path / "cert.pem").output
