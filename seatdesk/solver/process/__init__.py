"""Running a solve in a helper process."""
