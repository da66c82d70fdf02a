"""Looking after a site: backup and restore, a full disk, and a student's export and erasure."""
