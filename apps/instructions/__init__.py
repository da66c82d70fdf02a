"""An instructor's own instructions and files on an assignment."""
