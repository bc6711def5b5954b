import re

from django.urls import path

from projects.api.description import description_view
from projects.api.endpoints import ENDPOINTS, ROOT
from projects.api.gate import gate, unknown_address

urlpatterns = [
    *(
        path(ROOT + re.sub(r"{(\w+)}", r"<uuid:\1>", each.path), gate(each.view, each.method), name=f"api_{each.name}")
        for each in ENDPOINTS
    ),
    path(f"{ROOT}openapi.json", description_view, name="api_description"),
    path(f"{ROOT}<path:rest>", gate(unknown_address), name="api_unknown"),
]
