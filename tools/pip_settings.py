"""The user's pip settings, put into uv's terms. uv reads none of them by itself."""

import ast
import os
import re
import subprocess
from pathlib import Path

#: These change neither where packages come from, nor which are chosen.
_HARMLESS = {
    "break-system-packages",
    "cache-dir",
    "config-file",
    "default-timeout",
    "disable-pip-version-check",
    "no-cache-dir",
    "no-color",
    "no-input",
    "no-python-version-warning",
    "no-warn-script-location",
    "progress-bar",
    "quiet",
    "require-virtualenv",
    "retries",
    "root-user-action",
    "timeout",
    "verbose",
}
#: Addresses can hold a password, so they travel in the environment and not on a command line.
_VARIABLES = {
    "index-url": ["UV_DEFAULT_INDEX"],
    "extra-index-url": ["UV_EXTRA_INDEX_URL"],
    "client-cert": ["SSL_CLIENT_CERT"],
    "proxy": ["HTTP_PROXY", "HTTPS_PROXY", "http_proxy", "https_proxy"],
}
_LISTS = {
    "constraint": "--constraint",
    "find-links": "--find-links",
    "trusted-host": "--allow-insecure-host",
}
_SOURCES = {"index-url", "extra-index-url", "find-links", "no-index"}
_UV_SOURCES = re.compile(r"UV_(\w*INDEX(_URL)?|FIND_LINKS|CONFIG_FILE)")
#: pip is there to take over, so uv need not try for long. Times are in seconds.
_IMPATIENT = {"UV_HTTP_RETRIES": "1", "UV_HTTP_CONNECT_TIMEOUT": "5", "UV_HTTP_TIMEOUT": "10"}


def read(python: Path) -> dict[str, str]:
    """What `pip install` would use with this Python, from all of pip's files and variables."""
    # A pip that is set to be quiet lists nothing, as if there were no mirror.
    listing = subprocess.run(
        [python, "-m", "pip", "config", "list"],
        env=os.environ | {"PIP_QUIET": "0", "PYTHONIOENCODING": "utf-8"},
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ).stdout
    settings = {}
    for section in ("global", "install", ":env:"):
        for name, quoted in re.findall(rf"^{section}\.([^=]+)=(.*)$", listing, re.MULTILINE):
            if value := ast.literal_eval(quoted):
                settings[name] = value
    if "quiet" not in settings:
        raise ValueError("pip did not list its settings")
    return settings


def for_uv(settings: dict[str, str]) -> tuple[list[str], dict[str, str]]:
    """Options for `uv pip`, and its environment. Refuses a setting that uv would not follow."""
    if unknown := set(settings) - {*_HARMLESS, *_VARIABLES, *_LISTS, "no-index", "cert"}:
        raise ValueError(f"uv would not follow pip's setting {min(unknown)!r}")
    options, environment = [], _IMPATIENT | dict(os.environ)
    if _SOURCES & set(settings):
        # Only the sources that pip names count, and as in pip, none has priority.
        environment = {k: v for k, v in environment.items() if not _UV_SOURCES.fullmatch(k)}
        options += ["--no-config", "--index-strategy", "unsafe-best-match"]
    if settings.get("no-index", "0").lower() not in ("0", "n", "no", "f", "false", "off"):
        options.append("--no-index")
    for name, variables in _VARIABLES.items():
        if name in settings:
            environment |= dict.fromkeys(variables, settings[name].strip().replace("\n", " "))
    for name, option in _LISTS.items():
        options += [f"{option}={value}" for value in settings.get(name, "").split()]
    bundles = settings.get("cert"), os.getenv("REQUESTS_CA_BUNDLE"), os.getenv("CURL_CA_BUNDLE")
    bundle = next(filter(None, bundles), None)
    options.append(f"--cert={os.path.expanduser(bundle)}" if bundle else "--system-certs")
    return options, environment
