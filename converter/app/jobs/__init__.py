"""The jobs of the page. Each turns a request into calls of the library, and the result into a view.

A request has all of its files, options and answers, so tabs cannot interfere.
"""
