"""The hunt for incgam's largest errors, which writes docs/accuracy.md."""
