"""The route sheets on paper. They use no widget or pixmap, so any thread may lay them out and paint them."""
