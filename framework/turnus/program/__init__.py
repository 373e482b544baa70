"""Integer programs, and HiGHS to solve them."""
