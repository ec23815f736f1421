"""What the ETAs borrow from other documents, a package per standard."""
