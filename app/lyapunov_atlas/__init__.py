"""Lyapunov fractals as arrays and pictures."""
