from apps import former_names

former_names.install()
