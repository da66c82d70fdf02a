from apps import former_imports

former_imports.install()
