"""An assignment's variants: editing, generating, who holds which, Excel files and printing."""
