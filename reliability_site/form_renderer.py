from django.forms.renderers import TemplatesSetting


class FormRenderer(TemplatesSetting):
    """Gives every form the site's markup, from templates/forms/."""

    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"
