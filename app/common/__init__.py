"""What the window, the sheets and the command share. No Qt here."""
