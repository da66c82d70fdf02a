"""What is found out about a definition before it is published."""
