"""An assignment's variants as a set: generated, handed out, exported, imported and printed."""
