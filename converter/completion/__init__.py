"""Fills the gaps of G notices. It never invents a value, and never alters a filed one."""
