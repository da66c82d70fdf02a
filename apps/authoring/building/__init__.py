"""A definition made into a task: its calculation, steps, inputs and variants."""
