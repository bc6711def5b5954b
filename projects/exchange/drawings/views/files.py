"""An underlay's files, for those who may see its project or revision."""

import gzip
import hashlib
import json

from django.http import FileResponse, Http404, HttpResponse, JsonResponse
from django.utils.cache import get_conditional_response

from projects.common.downloads import download
from projects.exchange.drawings.bench import Bench
from projects.exchange.drawings.picture import as_json


def linework(bench: Bench) -> HttpResponse:
    """`null` for a plan that has no underlay."""
    if bench.underlay is None:
        return JsonResponse(None, safe=False, headers={"Cache-Control": "private, no-store"})
    underlay = bench.underlay
    lying = json.dumps([str(underlay.drawing_id), underlay.window, underlay.scale, underlay.turn, underlay.origin])
    headers = {"ETag": f'"{hashlib.sha256(lying.encode()).hexdigest()}"', "Cache-Control": "private, no-cache"}
    if unchanged := get_conditional_response(bench.request, etag=headers["ETag"]):
        return unchanged
    content = json.dumps(as_json(underlay, bench.urls["picture"]), separators=(",", ":")).encode()
    if "gzip" in bench.request.headers.get("Accept-Encoding", ""):
        content, headers["Content-Encoding"] = gzip.compress(content, 1), "gzip"
    return HttpResponse(content, content_type="application/json", headers=headers)


def picture(bench: Bench) -> FileResponse:
    if not bench.laid.drawing.picture:
        raise Http404
    file = bench.laid.drawing.picture.open("rb")
    return FileResponse(file, content_type="image/webp", headers={"Cache-Control": "private, no-cache"})


def original(bench: Bench) -> FileResponse:
    return download(bench.laid.drawing.original.open("rb"), bench.laid.drawing.name)
