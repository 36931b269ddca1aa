"""Builds Vocable with its own autotools, puts it in the package, and links the extension with it.

The package gets vocable/prefix/, with bin/, include/ and lib/ as `make install` lays them out.
VOCABLE_CONFIGURE_FLAGS adds arguments for configure, such as --without-curl.
"""

import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]
from setuptools.command.sdist import sdist  # type: ignore[import]

HERE = Path(__file__).resolve().parent
# A source distribution has a copy of the project inside it.
PROJECT = HERE / "project" if (HERE / "project").is_dir() else HERE.parent.parent

# What is needed before configure can run, and name the libraries that are missing.
TOOLS = {"autoreconf": "autoconf", "automake": "automake", "libtoolize": "libtool",
         "pkg-config": "pkg-config", "make": "make"}


def project_version() -> str:
    configure = PROJECT / "configure.ac"
    found = configure.exists() and re.search(r"AC_INIT\(\[\w+\], \[(.*?)\]", configure.read_text())
    if not found:
        raise SystemExit("error: this folder can only be built inside Vocable's source tree")
    return found[1]


def check_tools() -> None:
    tools = {**TOOLS, shlex.split(os.environ.get("CC") or "cc")[0]: "gcc"}
    missing = [package for tool, package in tools.items() if not shutil.which(tool)]
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        missing.append("python3-dev")
    if missing:
        raise SystemExit(f"error: building Vocable needs {', '.join(missing)}: "
                         "install those packages, or your system's equivalents")


def copy_project(destination: Path) -> None:
    """Copies what Makefile.am includes or is built from, so that the user's tree stays as it is."""
    def left_out(folder: str, names: list[str]) -> list[str]:
        return [name for name in names
                if name.startswith(".") or name.endswith((".o", ".lo", ".la", ".tar.gz"))
                or name in ("build", "autom4te.cache", "config.status", "__pycache__")
                or Path(folder, name) == HERE
                or any(Path(folder, name, sign).exists() for sign in ("config.status", "pyvenv.cfg")
                       if Path(folder, name).is_dir())]
    shutil.copytree(PROJECT, destination, ignore=left_out, ignore_dangling_symlinks=True)


def run(folder: Path, *command: str) -> None:
    """Shows the output only after a failure, so that its cause is the last thing that pip shows."""
    # libtool is a long script that runs once for each object, and dash is twice as fast with it.
    shell = {"CONFIG_SHELL": "/bin/dash"} if Path("/bin/dash").exists() else {}
    done = subprocess.run(command, cwd=folder, env={**shell, **os.environ}, errors="replace",
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    if done.returncode != 0:
        tail = "\n".join(done.stdout.splitlines()[-30:])
        advice = ("\nArguments for configure go in the variable VOCABLE_CONFIGURE_FLAGS."
                  if command[0] == "./configure" else "")
        raise SystemExit(f"error: {command[0]} failed while building Vocable:\n{tail}{advice}")


def install_project(work: Path) -> Path:
    """Gives the prefix. The library falls back on the system's folders, never temporary ones."""
    source = work / "source"
    copy_project(source)
    # A "$" would not survive make, libtool and their shells, so the linker reads it from a file.
    (source / "relative-paths").write_text("-rpath $ORIGIN/../lib -rpath $ORIGIN/..\n")
    run(source, "autoreconf", "--install", "--force")
    run(source, "./configure", "--prefix=/usr/local", "--libdir=/usr/local/lib",
        "--sysconfdir=/etc", "--disable-dependency-tracking",
        *(f"--with-{part}" for part in ("curl", "toml", "zlib", "zstd")),
        *(f"{name}={os.environ.get(name, '-O2')}" for name in ("CFLAGS", "CXXFLAGS")),
        f"LDFLAGS=-Wl,@relative-paths {os.environ.get('LDFLAGS', '')}",
        *shlex.split(os.environ.get("VOCABLE_CONFIGURE_FLAGS", "")))
    run(source, "make", f"-j{len(os.sched_getaffinity(0))}", "install", f"DESTDIR={work}/root")
    return work / "root/usr/local"


class BuildWithProject(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        check_tools()
        packaged = Path(self.get_ext_fullpath(extension.name)).parent / "prefix"
        shutil.rmtree(packaged, ignore_errors=True)
        with tempfile.TemporaryDirectory() as work:
            prefix = install_project(Path(work))
            for part in ("bin", "include", "lib/vocable-1"):
                shutil.copytree(prefix / part, packaged / part)
            # A wheel has no links, so the library has only the name that the loader asks for.
            library = shutil.copy(prefix / "lib/libvocable.so.1", packaged / "lib")
        shutil.copy(PROJECT / "LICENSE", packaged)
        extension.include_dirs = [str(packaged / "include")]
        extension.extra_objects = [str(library)]
        self.force = True
        super().build_extension(extension)

    def copy_extensions_to_source(self) -> None:
        """For `pip install --editable`."""
        super().copy_extensions_to_source()
        shutil.copytree(Path(self.build_lib, "vocable/prefix"), HERE / "vocable/prefix",
                        dirs_exist_ok=True)


class SourcesWithProject(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        copy_project(Path(base_dir, "project"))


def extension_files(pattern: str) -> list[str]:
    return sorted(str(path.relative_to(HERE)) for path in HERE.glob(f"extension/{pattern}"))


setup(
    version=project_version(),
    ext_modules=[Extension(
        "vocable._native", extension_files("*.c"), depends=extension_files("*.h"),
        py_limited_api=True, libraries=["m"],
        extra_compile_args=["-std=c11", "-fvisibility=hidden", "-fno-plt"],
        extra_link_args=["-Wl,-rpath,$ORIGIN/prefix/lib"])],
    cmdclass={"build_ext": BuildWithProject, "sdist": SourcesWithProject},
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
