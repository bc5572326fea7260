"""What people write in one cell or remark, in several languages."""
