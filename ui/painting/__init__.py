"""Painting on a map: the canvas, and the answers that follow the brush."""
