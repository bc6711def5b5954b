from django.urls import path

from projects.exchange.drawings.urls import urlpatterns as drawing_routes
from projects.exchange.model_check.urls import urlpatterns as model_check_routes
from projects.exchange.views import checked_tables, exports, imports, office_tables, own_model
from projects.results.source import result_routes

urlpatterns = [
    *drawing_routes,
    *model_check_routes,
    path("offices/<uuid:office>/projects/import/model/", imports.upload, name="model_import"),
    path("offices/<uuid:office>/projects/import/model/<uuid:upload>/", imports.preview, name="model_preview"),
    path("offices/<uuid:office>/tables/", office_tables.tables, name="office_tables"),
    path("offices/<uuid:office>/tables/import/<uuid:upload>/", office_tables.preview, name="office_table_preview"),
    path("offices/<uuid:office>/tables/checked/", checked_tables.page, name="checked_tables"),
    path("offices/<uuid:office>/tables/checked.json", checked_tables.export, name="checked_tables_file"),
    path("offices/<uuid:office>/tables/checked/<uuid:upload>/", checked_tables.preview, name="checked_tables_preview"),
    path("offices/<uuid:office>/tables/etabs-patterns/", exports.pattern_names, name="pattern_names"),
    path("offices/<uuid:office>/tables/<slug:table>.xlsx", office_tables.table_workbook, name="office_table_workbook"),
    path("projects/<uuid:project>/uses/office/", office_tables.take_uses, name="office_uses"),
    *result_routes("exchange/", exports.page, "exchange"),
    *result_routes("exchange/results.xlsx", exports.results_workbook, "results_workbook"),
    *result_routes("exchange/building.xlsx", exports.building_workbook, "building_workbook"),
    *result_routes("exchange/model.e2k", exports.etabs_model, "etabs_model"),
    *result_routes("exchange/own-model/", own_model.page, "own_model"),
    *result_routes("exchange/plans.dxf", exports.dxf_plans, "dxf_plans"),
    path("projects/<uuid:project>/exchange/import/", exports.replace_building, name="replace_building"),
]
