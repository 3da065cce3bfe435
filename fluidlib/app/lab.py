"""``fluidlib lab``: JupyterLab on the user's own copy of the notebooks."""

from pathlib import Path

from . import StartError, look_here_first, use_this_python
from .workspace import update_copy


def open_lab(folder: Path, *, port: int | None, open_browser: bool) -> None:
    folder = folder.expanduser().resolve()
    try:
        changed = update_copy(folder)
    except OSError as error:
        raise StartError(f"cannot keep the notebooks in {folder}: {error.strerror}. Name another folder.") from None
    print(f"Your notebooks are in {folder}", flush=True)
    if changed:
        print(f"Left as you changed them: {', '.join(changed)}. Delete or rename one to get it afresh.", flush=True)

    use_this_python()
    look_here_first("JUPYTER_CONFIG_PATH")  # no news or update checks: the course works offline
    from jupyterlab.labapp import LabApp

    LabApp.launch_instance([  # type: ignore[no-untyped-call]
        f"--ServerApp.root_dir={folder}",
        "--ServerApp.ip=127.0.0.1",
        "--ServerApp.allow_root=True",
        "--ServerApp.answer_yes=True",  # one Ctrl-C stops it, as it does `serve`
        "--LabApp.default_url=/lab/tree/index.ipynb",
        "--LabApp.extension_manager=readonly",
        "--VoilaConfiguration.template=fluidlib",
        *([f"--ServerApp.port={port}", "--ServerApp.port_retries=0"] if port else []),
        *([] if open_browser else ["--no-browser"]),
    ])  # fmt: skip
