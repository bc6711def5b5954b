from django.forms.renderers import TemplatesSetting


class Renderer(TemplatesSetting):
    """Draws `{{ form }}` and `{{ form.name.as_field_group }}` with our own templates."""

    form_template_name = "common/form.html"
    field_template_name = "common/field.html"
