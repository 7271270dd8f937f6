"""The optional dependencies, and what to say when one is missing."""

from importlib.util import find_spec

from .messages import refuse

_PACKAGES = {
    "pdf": {"reportlab": "reportlab"},
    "ocr": {
        "pypdfium2": "pypdfium2",
        "PIL": "pillow",
        "rapidocr": "'rapidocr>=3.10,<3.11'",
        "onnxruntime": "onnxruntime",
        "cv2": "opencv-python-headless",
        "threadpoolctl": "threadpoolctl",
    },
    "plot": {"matplotlib": "matplotlib"},
}


def require(extra: str, purpose: str) -> None:
    """Imports nothing, since some of these are large and may not be needed after all."""
    if not all(map(find_spec, _PACKAGES[extra])):
        packages = " ".join(_PACKAGES[extra].values())
        refuse(f"{purpose} needs the {extra} extra: pip install {packages} (in a clone: pip install '.[{extra}]')", "")
