"""Mermaid's flowcharts, state diagrams and architecture diagrams.

text → opening → flowchart | states | architecture → Diagram → nesting, steering → reader → builder
"""
