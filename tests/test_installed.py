"""The main job, done by a copy of Beltwise that is installed away from the checkout."""

import ast
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.printing.paper import addresses_in
from tests.support.browsers import PHONE
from tests.support.plants import PASSWORD
from tests.support.servers import free_port, serving

ROOT = Path(__file__).parents[1]
DRIVES = ROOT / "tests" / "exchange" / "imports" / "samples" / "drives.csv"
PIP = (sys.executable, "-m", "pip", "--quiet")


def call(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    unwanted = shutil.ignore_patterns(".*", "node_modules", "vendor", "__pycache__", "*.mo")
    copy = shutil.copytree(ROOT, tmp_path_factory.mktemp("source") / "beltwise", ignore=unwanted)
    shutil.copy(ROOT / ".gitignore", copy)
    git = ("git", "-C", copy, "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false")
    for arguments in (("init", "--quiet"), ("add", "."), ("commit", "--quiet", "--message", "Copy")):
        call(*git, *arguments)
    return copy


@pytest.fixture(params=["wheel", "git URL"])
def program(request, repository, tmp_path):
    package = f"git+{repository.as_uri()}"
    if request.param == "wheel":
        call(*PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
        (package,) = tmp_path.glob("*.whl")
    venv.create(tmp_path / "venv", symlinks=True)
    call(*PIP, "--python", tmp_path / "venv" / "bin" / "python", "install", "--no-deps", "--no-compile", package)
    # The libraries are borrowed rather than installed again. A bare path does not bring the editable checkout.
    (packages,) = (tmp_path / "venv").glob("lib/*/site-packages")
    libraries = {sysconfig.get_path("purelib"), str(Path(pytest.__file__).parents[1])}
    (packages / "libraries.pth").write_text("\n".join(libraries))
    return str(tmp_path / "venv" / "bin" / "beltwise")


def test_import_print_scan_log_in_and_record(program, browser, tmp_path):
    port = free_port()
    settings = {"BELTWISE_DATA_DIR": str(tmp_path / "data"), "BELTWISE_BASE_URL": f"http://127.0.0.1:{port}"}
    away = {"env": os.environ | settings, "cwd": tmp_path}
    call(program, "import", "drives", DRIVES, **away)
    call(program, "labels", "--tag", "P-101", "-o", "labels.pdf", **away)
    call(program, "user", "add", "crew", "--role", "fitter", "--password-stdin", input=PASSWORD, **away)
    pump = "--belt B59 --driver-pulley 137 --driven-pulley 265 --centres 450 --rpm 1160"
    assert "32 a 48 N" in call(program, "--language", "es", "calc", *pump.split(), **away)
    (address,) = addresses_in((tmp_path / "labels.pdf").read_bytes())

    with serving(settings, program=[program], port=port) as server, browser.new_context(**PHONE) as phone:
        page, failed = phone.new_page(), []
        page.on("response", lambda reply: reply.status >= 400 and failed.append(reply.url))
        page.goto(address)
        assert " ".join(page.inner_text(".headline").split()) == "Deflect 8.9 mm, 32 to 48 N"
        page.get_by_text("Log in to record a reading").click()
        page.get_by_label("Name").fill("crew")
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Log in").click()
        page.get_by_label("As found, belt 1").fill("28")
        page.get_by_role("button", name="Save the check").click()
        page.wait_for_url("**/readings/*")
        assert "Slack" in page.inner_text(".verdict")
        page.goto(server.setup_link)
        assert "make run HOST=0.0.0.0" in page.inner_text("main")
    assert failed == []


def required_by(name, extras=()):
    for requirement in map(Requirement, metadata.requires(name) or ()):
        if not requirement.marker or any(requirement.marker.evaluate({"extra": extra}) for extra in ("", *extras)):
            yield canonicalize_name(requirement.name)
            yield from required_by(requirement.name, requirement.extras)


def test_every_library_that_the_source_imports_comes_with_an_install():
    nodes = [node for path in ROOT.glob("app/**/*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    libraries = {module.partition(".")[0] for module in modules} - sys.stdlib_module_names - {"beltwise"}
    installed, homes = set(required_by("beltwise")), metadata.packages_distributions()
    assert [name for name in libraries if not installed & set(map(canonicalize_name, homes[name]))] == []
