"""What a fiscal note says. Its reader is a legislator, and its voice is the office's."""
