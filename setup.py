"""Has CMake build the extension and the program, and puts both in the package."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        build = Path(self.build_temp).resolve()
        options = [f"-DPython3_EXECUTABLE={sys.executable}", f"-DCMAKE_PREFIX_PATH={Path(pybind11.__file__).parent}"]
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DVENUESIM_PYTHON=ON", *options], check=True)
        subprocess.run(
            ["cmake", "--build", build, "--target", "python_package", "-j", str(os.cpu_count() or 1)], check=True
        )
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(next(build.glob("python/venuesim/_native.*so")), module)
        shutil.copy(build / "venuesim", module.parent)


setup(
    version=re.findall(r"project\(venuesim VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("venuesim._native", [])],
    cmdclass={"build_ext": BuildWithCMake},
)
