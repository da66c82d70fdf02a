from django.template import Library

from apps.lti.earlier_accounts import is_platforms_own

register = Library()
register.filter(is_platforms_own)
