"""A solved variant as one viewer sees it, on a page or in a report."""
