"""The JSON Schema of the results file, which lets later releases add keys."""

from pydantic import TypeAdapter
from pydantic.json_schema import DEFAULT_REF_TEMPLATE, GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from calculations.schema.results.file import ResultsFile


class _Open(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: object) -> bool:
        return False  # it would only repeat the key

    def dict_schema(self, schema: core_schema.DictSchema) -> JsonSchemaValue:
        """Today's keys are given as examples, where pydantic would refuse any other."""
        described = super().dict_schema(schema)
        if "enum" in described.get("propertyNames", {}):
            described["propertyNames"] = {"examples": described["propertyNames"]["enum"]}
        return described


def results_schema(ref_template: str = DEFAULT_REF_TEMPLATE) -> JsonSchemaValue:
    return open_schema(ResultsFile, ref_template)


def open_schema(file: type, ref_template: str) -> JsonSchemaValue:
    return TypeAdapter(file).json_schema(ref_template=ref_template, schema_generator=_Open)
