"""The optional dependencies, and what to say when one is missing."""

from importlib import import_module

from .messages import refuse

_PACKAGES = {
    "pdf": {"reportlab": "reportlab"},
    "ocr": {"pypdfium2": "pypdfium2", "PIL": "pillow"},
    "plot": {"matplotlib": "matplotlib"},
}


def require(extra: str, purpose: str) -> None:
    try:
        for module in _PACKAGES[extra]:
            import_module(module)
    except ImportError:
        packages = " ".join(_PACKAGES[extra].values())
        refuse(f"{purpose} needs the {extra} extra: pip install {packages} (in a clone: pip install '.[{extra}]')", "")
