"""The settings that a picture remembers: JSON inside an XMP packet, which every format can carry as plain text."""

import html
import json
import os
import re
from collections.abc import Mapping
from pathlib import Path

from lyapunov_atlas.model.documents import read_json_object
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.text import printable, quoted

VERSION = 1
NAMESPACE = "urn:lyapunov-atlas"
# The packet lies this near to one end of the file, so reading it decodes no pixels and takes little memory.
SEARCHED_BYTES = 128 * 1024

_TAG = f"{{{NAMESPACE}}}settings"
_PACKET_START, _PACKET_END = b"<x:xmpmeta", b"</x:xmpmeta>"


def packet(parameters: Mapping[str, str]) -> bytes:
    document = html.escape(json.dumps({"version": VERSION, "parameters": parameters}), quote=False)
    return (
        '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        f'<rdf:Description rdf:about="" xmlns:lyapunov="{NAMESPACE}"><lyapunov:settings>{document}</lyapunov:settings>'
        "</rdf:Description></rdf:RDF></x:xmpmeta>"
    ).encode()


def read_settings(path: Path) -> dict[str, object]:
    """The parameters as they were spelt."""
    name = printable(str(path), 200)
    with path.open("rb") as file:
        ends = [file.read(SEARCHED_BYTES)]
        file.seek(max(0, file.seek(0, os.SEEK_END) - SEARCHED_BYTES))
        ends.append(file.read(SEARCHED_BYTES))
    text = _settings_text(ends[0]) or _settings_text(ends[1])
    if not text:
        raise InvalidParameter(name, "it holds no Lyapunov Atlas settings. Use the file as it was exported.")
    document = read_json_object(f"{name} (its settings)", text.encode())
    if (version := document.get("version")) != str(VERSION):
        raise InvalidParameter(name, f"its settings have version {quoted(version)}, and this release reads {VERSION}.")
    if not isinstance(parameters := document.get("parameters"), dict):
        raise InvalidParameter(name, "its settings are damaged: they hold no parameters.")
    return parameters


def _settings_text(data: bytes) -> str | None:
    from xml.etree import ElementTree  # Most runs only write.

    for before_end in re.split(_PACKET_END, data)[:-1]:
        # Cutting at the element leaves no room for a DTD, and so none for entity tricks.
        xml = _PACKET_START + before_end.rpartition(_PACKET_START)[2] + _PACKET_END
        try:
            elements = ElementTree.fromstring(xml).iter()
        except ElementTree.ParseError:
            continue
        for element in elements:
            # Picture editors often turn the element into an attribute.
            if text := element.text if element.tag == _TAG else element.get(_TAG):
                return text
    return None
