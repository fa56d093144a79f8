"""What is built on single assessments: field tables, confidence and the next test."""
