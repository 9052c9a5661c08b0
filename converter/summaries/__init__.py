"""What both interfaces say about a result, as wordings.

A function named for a job gives that job's whole summary, a wording for each line. The others give
its parts, which the page lays out in its own way.
"""
