"""Solids, made with the CAD kernel. Nothing that sizes a machine imports this folder."""
