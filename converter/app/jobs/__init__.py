"""The jobs of the page. Each turns an order into calls of the library, and the result into a view.

An order has all of its files, options and answers, so tabs cannot interfere.
"""
