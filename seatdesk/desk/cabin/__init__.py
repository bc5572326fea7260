"""The cabin on the screen: drawing, selecting and dragging."""
