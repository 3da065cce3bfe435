"""Machines as geometry, drawn on an explorer's `Sketch`. Places are complex numbers, x + yj.

A module that draws a whole machine also makes the sketch that fits it.
"""
